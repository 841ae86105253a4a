/** The methacholine challenge: provocative doses from the results at each step. */
@NullMarked
package org.bodybox.host.challenge;

import org.jspecify.annotations.NullMarked;
