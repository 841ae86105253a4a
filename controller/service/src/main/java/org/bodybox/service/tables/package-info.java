/** The {@code tables} command. */
@NullMarked
package org.bodybox.service.tables;

import org.jspecify.annotations.NullMarked;
