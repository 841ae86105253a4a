package org.bodybox.service.export;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Breath;
import org.bodybox.dsp.result.Reason;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.recording.text.CsvWriter;

/** One row a breath, with a column for each quantity that any breath has, under its name in the results. */
final class BreathCsv {
    private BreathCsv() {}

    static ExportSummary write(ExaminationResult result, CsvWriter csv) throws IOException {
        List<Breath> breaths = result.findings().breaths();
        Set<Quantity> quantities = EnumSet.noneOf(Quantity.class);
        breaths.forEach(breath -> quantities.addAll(breath.values().keySet()));
        List.of("breath", "start", "end", "phase", "accepted", "reasons").forEach(csv::text);
        quantities.forEach(quantity -> csv.text(quantity.key()));
        csv.endRow();
        for (Breath breath : breaths) {
            csv.number(breath.index() + 1).number(breath.startS()).number(breath.endS());
            csv.text(breath.phase().key()).number(breath.accepted() ? 1 : 0);
            csv.text(breath.reasons().stream().map(Reason::code).collect(Collectors.joining(" ")));
            quantities.forEach(quantity -> csv.number(breath.value(quantity)));
            csv.endRow();
        }
        return new ExportSummary(breaths.size(), result.warnings());
    }
}
