/** The real firmware on the virtual cabin, for {@code demo}, {@code simulate} and every {@code --simulated} command. */
@NullMarked
package org.bodybox.virtual;

import org.jspecify.annotations.NullMarked;
