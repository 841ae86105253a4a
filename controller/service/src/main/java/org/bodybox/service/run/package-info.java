/** The {@code run} command. */
@NullMarked
package org.bodybox.service.run;

import org.jspecify.annotations.NullMarked;
