package org.bodybox.service.predict;

import java.util.List;
import org.bodybox.reference.ReferenceSubject;
import org.jspecify.annotations.Nullable;

/** One row of a cohort, with its cells as written: a subject, or else the error that says why it is none. */
record SubjectRow(
        long line,
        List<String> cells,
        @Nullable ReferenceSubject subject,
        @Nullable String error) {}
