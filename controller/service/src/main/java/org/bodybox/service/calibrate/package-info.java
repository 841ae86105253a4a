/** The {@code calibrate} command, with the engineer at a terminal. */
@NullMarked
package org.bodybox.service.calibrate;

import org.jspecify.annotations.NullMarked;
