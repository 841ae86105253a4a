/** Creates files that only their owner can read, and that a crash or a full disk never leaves half written. */
@NullMarked
package org.bodybox.files;

import org.jspecify.annotations.NullMarked;
