/** Follows an examination on a connected board. */
@NullMarked
package org.bodybox.host.session;

import org.jspecify.annotations.NullMarked;
