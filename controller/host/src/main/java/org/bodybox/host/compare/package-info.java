/** Examinations of one subject side by side: before and after a bronchodilator, or over several visits. */
@NullMarked
package org.bodybox.host.compare;

import org.jspecify.annotations.NullMarked;
