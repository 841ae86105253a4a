/** The host's side of the serial link, and the project's supported Java API: start at {@link Client}. Only {@link Connection} and {@link Download} are outside that API. Later versions only add to it, so expect event types, phases, cues, result names and codes that this version does not list. */
@NullMarked
package org.bodybox.client;

import org.jspecify.annotations.NullMarked;
