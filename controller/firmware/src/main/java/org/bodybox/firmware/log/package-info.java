/**
 * Where the board's log goes: standard error, which systemd hands to the journal, and files of bounded size. A thread of
 * its own writes both. Logging allocates, so the sample thread never logs.
 */
@NullMarked
package org.bodybox.firmware.log;

import org.jspecify.annotations.NullMarked;
