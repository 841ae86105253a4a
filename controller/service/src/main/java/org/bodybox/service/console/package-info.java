/** The {@code console} command. */
@NullMarked
package org.bodybox.service.console;

import org.jspecify.annotations.NullMarked;
