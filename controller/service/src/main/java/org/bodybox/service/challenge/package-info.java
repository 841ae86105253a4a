/** The {@code challenge} command. */
@NullMarked
package org.bodybox.service.challenge;

import org.jspecify.annotations.NullMarked;
