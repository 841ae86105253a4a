/** The {@code calibrate} command. */
@NullMarked
package org.bodybox.service.calibrate;

import org.jspecify.annotations.NullMarked;
