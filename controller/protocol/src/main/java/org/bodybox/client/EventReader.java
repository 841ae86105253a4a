package org.bodybox.client;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.bodybox.protocol.Message;
import org.bodybox.protocol.Session;
import org.bodybox.protocol.wire.BeganDecoder;
import org.bodybox.protocol.wire.BreathDecoder;
import org.bodybox.protocol.wire.BreathSetDecoder;
import org.bodybox.protocol.wire.BudgetsDecoder;
import org.bodybox.protocol.wire.CaughtUpDecoder;
import org.bodybox.protocol.wire.EndedDecoder;
import org.bodybox.protocol.wire.ExclusionDecoder;
import org.bodybox.protocol.wire.FaultDecoder;
import org.bodybox.protocol.wire.FindingsDecoder;
import org.bodybox.protocol.wire.IdentityDecoder;
import org.bodybox.protocol.wire.PromptDecoder;
import org.bodybox.protocol.wire.Role;
import org.bodybox.protocol.wire.TrialDecoder;
import org.bodybox.protocol.wire.WarningDecoder;
import org.bodybox.protocol.wire.WashoutBreathDecoder;
import org.jspecify.annotations.Nullable;

/** Turns one session's messages into events. SBE's groups and texts must be read in the schema's order. */
final class EventReader {
    private final List<Event.Breath> breaths = new ArrayList<>();
    private final List<Event.Trial> trials = new ArrayList<>();
    private final List<Event.BreathSet> sets = new ArrayList<>();
    private final Map<String, Map<String, Double>> budgets = new LinkedHashMap<>();

    static BoardInfo identity(IdentityDecoder in) {
        return new BoardInfo(
                Session.PROTOCOL,
                in.firmware(),
                in.serial(),
                in.rateHz(),
                in.calibration(),
                in.fingerprint(),
                age(in.calibrationAgeS()),
                in.examining() != 0);
    }

    /** Null for a message that is unknown, or only a part of the findings. */
    @Nullable
    Event read(Message message) {
        return switch (message.template()) {
            case BeganDecoder.TEMPLATE_ID -> began(message.read(new BeganDecoder()));
            case PromptDecoder.TEMPLATE_ID -> {
                PromptDecoder in = message.read(new PromptDecoder());
                yield new Event.Prompt(
                        in.timeS(),
                        in.state(),
                        in.phase(),
                        in.grade(),
                        in.cue(),
                        in.text(),
                        in.good(),
                        in.wanted(),
                        in.tries());
            }
            case BreathSetDecoder.TEMPLATE_ID -> {
                sets.add(set(message.read(new BreathSetDecoder())));
                yield null;
            }
            case BudgetsDecoder.TEMPLATE_ID -> {
                readBudgets(message.read(new BudgetsDecoder()));
                yield null;
            }
            case BreathDecoder.TEMPLATE_ID -> breath(message.read(new BreathDecoder()));
            case TrialDecoder.TEMPLATE_ID -> trial(message.read(new TrialDecoder()));
            case FindingsDecoder.TEMPLATE_ID -> findings(message.read(new FindingsDecoder()));
            case ExclusionDecoder.TEMPLATE_ID -> {
                ExclusionDecoder in = message.read(new ExclusionDecoder());
                yield new Event.Exclusion(in.afterSamples(), in.trial(), in.excluded() != 0, in.reason());
            }
            case FaultDecoder.TEMPLATE_ID -> {
                FaultDecoder in = message.read(new FaultDecoder());
                yield new Event.Fault(
                        in.latched() != 0, in.code(), in.cause(), in.remedy(), Math.max(0, in.occurrence()));
            }
            case WarningDecoder.TEMPLATE_ID -> {
                WarningDecoder in = message.read(new WarningDecoder());
                yield new Event.Warning(in.code(), in.text());
            }
            case EndedDecoder.TEMPLATE_ID -> {
                EndedDecoder in = message.read(new EndedDecoder());
                yield new Event.Ended(in.aborted() != 0, in.samples(), in.gaps(), in.overruns());
            }
            case WashoutBreathDecoder.TEMPLATE_ID -> {
                WashoutBreathDecoder in = message.read(new WashoutBreathDecoder());
                yield new Event.WashoutBreath(
                        in.number(),
                        in.expiredL(),
                        in.turnover(),
                        in.endTidalPercent(),
                        in.remaining(),
                        in.normalisedSlope());
            }
            case CaughtUpDecoder.TEMPLATE_ID -> new Event.CaughtUp();
            default -> null;
        };
    }

    private static Event began(BeganDecoder in) {
        Map<String, String> settings = new LinkedHashMap<>();
        in.settings().forEach(entry -> settings.put(entry.key(), entry.value()));
        List<String> warnings = new ArrayList<>();
        in.warnings().forEach(entry -> warnings.add(entry.text()));
        return new Event.Began(
                in.recording(),
                Instant.ofEpochSecond(Math.max(0, Math.min(in.unixS(), Instant.MAX.getEpochSecond()))),
                in.sample(),
                frozen(settings),
                List.copyOf(warnings),
                in.fingerprint(),
                in.calibration(),
                age(in.calibrationAgeS()));
    }

    private @Nullable Event breath(BreathDecoder in) {
        Map<String, Double> values = new LinkedHashMap<>();
        in.values().forEach(entry -> values.put(entry.name(), entry.value()));
        List<Event.Reason> reasons = new ArrayList<>();
        in.reasons().forEach(entry -> reasons.add(new Event.Reason(entry.code(), entry.cause(), entry.advice())));
        Event.Breath breath = new Event.Breath(
                in.index(),
                in.startS(),
                in.endS(),
                in.phase(),
                in.set(),
                in.accepted() != 0,
                List.copyOf(reasons),
                frozen(values));
        if (in.role() != Role.IN_FINDINGS) {
            return in.role() == Role.FIRST ? breath : null;
        }
        breaths.add(breath);
        return null;
    }

    private @Nullable Event trial(TrialDecoder in) {
        Map<String, Double> values = new LinkedHashMap<>();
        in.values().forEach(entry -> values.put(entry.name(), entry.value()));
        List<Event.Reason> reasons = new ArrayList<>();
        in.reasons().forEach(entry -> reasons.add(new Event.Reason(entry.code(), entry.cause(), entry.advice())));
        Event.Trial trial = new Event.Trial(
                in.index(), in.kind(), in.startS(), in.endS(), in.quality(), List.copyOf(reasons), frozen(values));
        if (in.role() != Role.IN_FINDINGS) {
            return in.role() == Role.FIRST ? trial : new Event.Revision(trial);
        }
        trials.add(trial);
        return null;
    }

    private static Event.BreathSet set(BreathSetDecoder in) {
        Map<String, Double> medians = new LinkedHashMap<>();
        in.medians().forEach(entry -> medians.put(entry.name(), entry.value()));
        return new Event.BreathSet(
                in.number(), in.breaths(), in.accepted(), in.acceptable() != 0, in.reported() != 0, frozen(medians));
    }

    private void readBudgets(BudgetsDecoder in) {
        List<String> codes = new ArrayList<>();
        in.sources().forEach(entry -> codes.add(entry.code()));
        budgets.clear();
        in.results().forEach(row -> {
            Map<String, Double> shares = new LinkedHashMap<>();
            row.shares().forEach(entry -> shares.put(codes.get(entry.source()), (double) entry.share()));
            budgets.put(row.name(), frozen(shares));
        });
    }

    private Event findings(FindingsDecoder in) {
        Map<String, Event.Result> results = new LinkedHashMap<>();
        in.results().forEach(entry -> {
            String name = entry.name();
            Map<String, Double> budget = budgets.getOrDefault(name, Map.of());
            results.put(name, new Event.Result(entry.value(), entry.basis(), entry.unit(), entry.grade(), budget));
        });
        Map<String, String> missing = new LinkedHashMap<>();
        in.missing().forEach(entry -> missing.put(entry.name(), entry.why()));
        List<String> warnings = new ArrayList<>();
        in.warnings().forEach(entry -> warnings.add(entry.text()));
        Map<String, Boolean> overRead = new LinkedHashMap<>();
        in.overRead().forEach(entry -> overRead.put(entry.criterion(), entry.met() != 0));
        Event findings = new Event.Findings(
                in.complete() != 0,
                frozen(results),
                frozen(missing),
                List.copyOf(breaths),
                List.copyOf(trials),
                List.copyOf(sets),
                frozen(overRead),
                List.copyOf(warnings));
        breaths.clear();
        trials.clear();
        sets.clear();
        budgets.clear();
        return findings;
    }

    private static OptionalLong age(long seconds) {
        return seconds < 0 ? OptionalLong.empty() : OptionalLong.of(seconds);
    }

    private static <V> Map<String, V> frozen(Map<String, V> inOrder) {
        return Collections.unmodifiableMap(inOrder);
    }
}
