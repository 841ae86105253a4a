/** Turns one of our HTML pages into a PDF, with no browser. */
@NullMarked
package org.bodybox.report.print;

import org.jspecify.annotations.NullMarked;
