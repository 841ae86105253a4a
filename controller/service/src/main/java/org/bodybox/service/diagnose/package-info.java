/** {@code bodybox diagnose}. */
@NullMarked
package org.bodybox.service.diagnose;

import org.jspecify.annotations.NullMarked;
