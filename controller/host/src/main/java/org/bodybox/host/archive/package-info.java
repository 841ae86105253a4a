/** The folders in which examinations are kept: who was examined, corrections, the index, and trends. */
@NullMarked
package org.bodybox.host.archive;

import org.jspecify.annotations.NullMarked;
