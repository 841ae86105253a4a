/** What the tests of several modules share. It is in no package that ships. */
@NullMarked
package org.bodybox.testkit;

import org.jspecify.annotations.NullMarked;
