/** Many recordings at once: finding them, matching each to its subject's row, and one table of their results. */
@NullMarked
package org.bodybox.host.study;

import org.jspecify.annotations.NullMarked;
