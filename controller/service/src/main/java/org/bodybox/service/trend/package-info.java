/** The {@code trend} command. */
@NullMarked
package org.bodybox.service.trend;

import org.jspecify.annotations.NullMarked;
