/** An examination in the formats that practice and hospital systems read. All are files: nothing is sent anywhere. */
@NullMarked
package org.bodybox.exchange;

import org.jspecify.annotations.NullMarked;
