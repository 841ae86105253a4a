/** The {@code bench} command. */
@NullMarked
package org.bodybox.service.bench;

import org.jspecify.annotations.NullMarked;
