/** A finished examination as a table and as a JSON document, and that document read back. */
@NullMarked
package org.bodybox.host.results;

import org.jspecify.annotations.NullMarked;
