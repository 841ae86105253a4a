/** Names the broken part from what a board knows of itself. */
@NullMarked
package org.bodybox.host.diagnosis;

import org.jspecify.annotations.NullMarked;
