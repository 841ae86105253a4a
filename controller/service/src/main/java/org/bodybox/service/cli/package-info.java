/** What commands share: their base class, groups of options, and Ctrl-C. */
@NullMarked
package org.bodybox.service.cli;

import org.jspecify.annotations.NullMarked;
