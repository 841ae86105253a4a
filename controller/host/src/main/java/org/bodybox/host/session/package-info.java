/** The one loop that follows a connected board for every front end, and saves its examinations: start at {@link HostLoop}. */
@NullMarked
package org.bodybox.host.session;

import org.jspecify.annotations.NullMarked;
