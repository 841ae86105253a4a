/** Runs the service routines on a connected board, and puts their outcomes into words and JSON. */
@NullMarked
package org.bodybox.host.workshop;

import org.jspecify.annotations.NullMarked;
