package org.bodybox.service.export;

import java.util.List;

/** What an export wrote. The count of rows leaves out the heading. */
record ExportSummary(long rows, List<String> warnings, int status) {
    ExportSummary(long rows, List<String> warnings) {
        this(rows, warnings, 0);
    }
}
