/** The {@code recordings} command. */
@NullMarked
package org.bodybox.service.recordings;

import org.jspecify.annotations.NullMarked;
