/** The firmware under load: in real time for {@code bench}, and at full speed to warm up a board before it is ready. */
@NullMarked
package org.bodybox.virtual.bench;

import org.jspecify.annotations.NullMarked;
