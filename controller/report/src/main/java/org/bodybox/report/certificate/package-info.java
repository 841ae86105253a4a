/** The calibration certificate. */
@NullMarked
package org.bodybox.report.certificate;

import org.jspecify.annotations.NullMarked;
