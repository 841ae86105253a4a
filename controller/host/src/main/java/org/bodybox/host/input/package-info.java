/** Turns what people type, and the files they bring, into settings and samples. */
@NullMarked
package org.bodybox.host.input;

import org.jspecify.annotations.NullMarked;
