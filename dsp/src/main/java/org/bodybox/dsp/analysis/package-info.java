/** Runs the analyses of the packages beside it on each sample, and joins their results. */
@NullMarked
package org.bodybox.dsp.analysis;

import org.jspecify.annotations.NullMarked;
