package org.bodybox.host.compare;

import org.bodybox.host.results.StoredResults;

/** One examination in a comparison, under the name that heads its column. */
public record ComparedExamination(String label, StoredResults results) {}
