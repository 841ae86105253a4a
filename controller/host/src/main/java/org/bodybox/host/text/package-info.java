/** Text for people and programs: tables, JSON and one-line errors. */
@NullMarked
package org.bodybox.host.text;

import org.jspecify.annotations.NullMarked;
