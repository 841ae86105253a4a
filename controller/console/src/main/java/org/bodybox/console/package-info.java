/** The live console: a web server on the loopback address, and its page. No browser can delay the link to the board. */
@NullMarked
package org.bodybox.console;

import org.jspecify.annotations.NullMarked;
