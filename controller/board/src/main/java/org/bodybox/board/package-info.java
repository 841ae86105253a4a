/** The firmware on the real board, as a service. However the process starts or ends, it opens the shutter first. */
@NullMarked
package org.bodybox.board;

import org.jspecify.annotations.NullMarked;
