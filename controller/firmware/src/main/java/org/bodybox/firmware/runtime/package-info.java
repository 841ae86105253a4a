/** Wires the firmware together, and runs it on threads. */
@NullMarked
package org.bodybox.firmware.runtime;

import org.jspecify.annotations.NullMarked;
