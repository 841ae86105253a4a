/** Scores results against the reference equations, the same way for every table, document and page. */
@NullMarked
package org.bodybox.host.scoring;

import org.jspecify.annotations.NullMarked;
