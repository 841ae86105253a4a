/** Analyses a file. It acts as one more board, so its samples take the same way as those of a live cabin. */
@NullMarked
package org.bodybox.host.replay;

import org.jspecify.annotations.NullMarked;
