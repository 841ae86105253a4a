/** Writes files so that a crash or a full disk loses nothing. */
@NullMarked
package org.bodybox.host.files;

import org.jspecify.annotations.NullMarked;
