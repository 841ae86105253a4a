/** The {@code compare} command. */
@NullMarked
package org.bodybox.service.compare;

import org.jspecify.annotations.NullMarked;
