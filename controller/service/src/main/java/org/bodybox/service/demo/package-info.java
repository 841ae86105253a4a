/** The {@code demo} command. */
@NullMarked
package org.bodybox.service.demo;

import org.jspecify.annotations.NullMarked;
