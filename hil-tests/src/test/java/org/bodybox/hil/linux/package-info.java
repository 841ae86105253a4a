/** The package under real systemd, and on a real kernel. {@code hil-tests/linux/run} prepares and starts these. */
package org.bodybox.hil.linux;
