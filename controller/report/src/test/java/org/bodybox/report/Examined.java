package org.bodybox.report;

import java.util.Map;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Curves;
import org.bodybox.host.results.ExaminationResult;
import org.bodybox.host.results.Origin;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.VirtualExamination;
import org.bodybox.virtual.VirtualSite;

/** A virtual subject who has been through the whole examination. */
record Examined(ExaminationResult result, Curves curves, Map<String, Double> truth) {
    static Examined of(Subject subject, long seed, boolean bronchodilator) {
        VirtualCabin cabin = new VirtualCabin(subject, seed, Equipment.CALIBRATED);
        if (bronchodilator) {
            cabin.giveBronchodilator();
        }
        VirtualExamination examination = new VirtualExamination(cabin);
        examination.run(VirtualSite.subject(cabin, subject));
        return new Examined(
                new ExaminationResult(examination.outcome(), Origin.VIRTUAL, Scoring.builtIn()),
                examination.supervisor().analysis().curves(),
                cabin.truth());
    }

    double value(Quantity quantity) {
        return result.findings().value(quantity);
    }

    Report report() {
        return new Report(result, curves);
    }
}
