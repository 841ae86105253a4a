/** The {@code ports} command. */
@NullMarked
package org.bodybox.service.ports;

import org.jspecify.annotations.NullMarked;
