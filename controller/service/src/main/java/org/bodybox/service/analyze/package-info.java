/** The {@code analyze} command. */
@NullMarked
package org.bodybox.service.analyze;

import org.jspecify.annotations.NullMarked;
