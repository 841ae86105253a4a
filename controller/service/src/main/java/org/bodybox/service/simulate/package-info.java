/** The {@code simulate} command, which puts a virtual board on a serial port. */
@NullMarked
package org.bodybox.service.simulate;

import org.jspecify.annotations.NullMarked;
