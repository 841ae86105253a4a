package org.bodybox.firmware.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.BreathSet;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Findings;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.OverRead;
import org.bodybox.dsp.result.Result;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.wire.BreathSetEncoder;
import org.bodybox.protocol.wire.BudgetsEncoder;
import org.bodybox.protocol.wire.FindingsEncoder;
import org.bodybox.protocol.wire.Role;

/** The findings as a run of messages: breaths, trials, sets and budgets, and last the results, which close the run. */
final class FindingsWriter {
    private static final EnumWords<OverRead.Criterion> CRITERIA = new EnumWords<>(OverRead.Criterion.values());

    private final EventJournal journal;
    private final BreathAndTrialWriter measured;
    private final Message message;

    FindingsWriter(EventJournal journal, BreathAndTrialWriter measured, Message message) {
        this.journal = journal;
        this.measured = measured;
        this.message = message;
    }

    void write(Findings findings, boolean complete) {
        if (complete) {
            findings.breaths().forEach(breath -> journal.append(measured.breath(Role.IN_FINDINGS, breath)));
            findings.trials().forEach(trial -> journal.append(measured.trial(Role.IN_FINDINGS, trial)));
        }
        findings.sets().forEach(this::write);
        writeBudgets(findings.results());
        FindingsEncoder out = message.begin(new FindingsEncoder()).complete(WireValues.bit(complete));
        FindingsEncoder.ResultsEncoder results =
                out.resultsCount(findings.results().size());
        findings.results()
                .forEach((quantity, result) -> results.next()
                        .value(result.value())
                        .basis(result.count())
                        .name(quantity.key())
                        .unit(quantity.unit())
                        .grade(result.grade().map(Grade::name).orElse("")));
        FindingsEncoder.MissingEncoder missing =
                out.missingCount(findings.missing().size());
        findings.missing()
                .forEach((quantity, why) -> missing.next().name(quantity.key()).why(why));
        FindingsEncoder.WarningsEncoder warnings =
                out.warningsCount(findings.warnings().size());
        findings.warnings().forEach(warning -> warnings.next().text(warning));
        OverRead.Criterion[] criteria =
                findings.overRead().isPresent() ? OverRead.Criterion.values() : new OverRead.Criterion[0];
        Set<OverRead.Criterion> met = findings.overRead().map(OverRead::met).orElse(Set.of());
        FindingsEncoder.OverReadEncoder overRead = out.overReadCount(criteria.length);
        for (OverRead.Criterion criterion : criteria) {
            overRead.next().met(WireValues.bit(met.contains(criterion))).criterion(CRITERIA.of(criterion));
        }
        journal.append(message.end(out));
    }

    private void writeBudgets(Map<Quantity, Result> results) {
        List<String> codes = new ArrayList<>();
        for (Result result : results.values()) {
            for (int i = 0; i < result.budget().size(); i++) {
                if (!codes.contains(result.budget().code(i))) {
                    codes.add(result.budget().code(i));
                }
            }
        }
        if (codes.isEmpty()) {
            return;
        }
        BudgetsEncoder out = message.begin(new BudgetsEncoder());
        BudgetsEncoder.SourcesEncoder sources = out.sourcesCount(codes.size());
        codes.forEach(code -> sources.next().code(code));
        BudgetsEncoder.ResultsEncoder rows = out.resultsCount(results.size());
        results.forEach((quantity, result) -> {
            Budget budget = result.budget();
            BudgetsEncoder.ResultsEncoder.SharesEncoder row = rows.next().sharesCount(budget.size());
            for (int i = 0; i < budget.size(); i++) {
                row.next().source((short) codes.indexOf(budget.code(i))).share(budget.share(i));
            }
            rows.name(quantity.key());
        });
        journal.append(message.end(out));
    }

    private void write(BreathSet set) {
        BreathSetEncoder out = message.begin(new BreathSetEncoder())
                .number(set.number())
                .breaths(set.breaths())
                .accepted(set.accepted())
                .acceptable(WireValues.bit(set.acceptable()))
                .reported(WireValues.bit(set.reported()));
        BreathSetEncoder.MediansEncoder medians = out.mediansCount(set.medians().size());
        set.medians().forEach((quantity, value) -> medians.next().value(value).name(quantity.key()));
        journal.append(message.end(out));
    }
}
