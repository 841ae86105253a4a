/**
 * The {@code measure} command, which leads an examination through the host client and shows it as {@code demo} does.
 */
@NullMarked
package org.bodybox.service.measure;

import org.jspecify.annotations.NullMarked;
