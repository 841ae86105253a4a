/**
 * The real firmware and the real host loop, under each front end, on one thread and on virtual time. Start at {@link
 * org.bodybox.hil.system.WholeSystemTest}.
 */
package org.bodybox.hil.system;
