/** The printed report, one class for each of its parts. They only draw: every number comes from the analysis. */
@NullMarked
package org.bodybox.report;

import org.jspecify.annotations.NullMarked;
