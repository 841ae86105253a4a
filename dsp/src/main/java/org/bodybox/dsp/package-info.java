/**
 * Signals to numbers. This package holds what all the packages below it share: phases, sample flags and settings. Start
 * reading at {@code analysis.Analysis}. Nothing here does I/O or reads a clock: time is the sample count, so the same
 * samples always give the same bits.
 */
@NullMarked
package org.bodybox.dsp;

import org.jspecify.annotations.NullMarked;
