/** The {@code amend} command. */
@NullMarked
package org.bodybox.service.amend;

import org.jspecify.annotations.NullMarked;
