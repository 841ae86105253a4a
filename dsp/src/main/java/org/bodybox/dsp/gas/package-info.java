/** The nitrogen washout and the single-breath transfer factor. */
@NullMarked
package org.bodybox.dsp.gas;

import org.jspecify.annotations.NullMarked;
