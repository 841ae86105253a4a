/**
 * What a healthy person of the same sex, age and size would measure. {@link org.bodybox.reference.ReferenceSets} lists
 * the published equation sets. Each gives a subject a {@link org.bodybox.reference.Score}, or says why it cannot.
 * Nothing here extrapolates, reads a file or makes a diagnosis.
 */
@NullMarked
package org.bodybox.reference;

import org.jspecify.annotations.NullMarked;
