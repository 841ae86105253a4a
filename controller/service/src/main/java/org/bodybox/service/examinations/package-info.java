/** The {@code examinations} command. */
@NullMarked
package org.bodybox.service.examinations;

import org.jspecify.annotations.NullMarked;
