/** What printed pages are made of: markup that escapes all text, SVG plots and an A4 layout. */
@NullMarked
package org.bodybox.report.plot;

import org.jspecify.annotations.NullMarked;
