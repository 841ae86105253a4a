/** The front ends of {@code measure} and {@code calibrate}: they print what the host loop learns, and pass keys on. */
@NullMarked
package org.bodybox.host.terminal;

import org.jspecify.annotations.NullMarked;
