package org.bodybox.host.scoring;

import static org.bodybox.dsp.Quantity.FEV1;
import static org.bodybox.dsp.Quantity.FEV1FVC;
import static org.bodybox.dsp.Quantity.FRCTLC;
import static org.bodybox.dsp.Quantity.FRC_PLETH;
import static org.bodybox.dsp.Quantity.FVC;
import static org.bodybox.dsp.Quantity.KCO;
import static org.bodybox.dsp.Quantity.RV;
import static org.bodybox.dsp.Quantity.RVTLC;
import static org.bodybox.dsp.Quantity.SREFF;
import static org.bodybox.dsp.Quantity.TLC;
import static org.bodybox.dsp.Quantity.TLCO;
import static org.bodybox.dsp.Quantity.VA;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bodybox.dsp.Impairment;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.result.Grade;
import org.bodybox.dsp.result.Result;
import org.bodybox.reference.Patterns;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.ResultScores;
import org.bodybox.reference.Score;

/** Chooses the scores that are good enough for a reading, runs the {@link Patterns} on them, and words the answer. */
public final class Interpreter {
    private static final List<Quantity> READ = List.of(FEV1FVC, FEV1, FVC, TLC, RVTLC, FRCTLC, SREFF, TLCO, VA, KCO);

    /** A normal value is named only if it is one of these. */
    private static final List<Quantity> ALWAYS_NAMED = List.of(FEV1FVC, FEV1, TLC, SREFF, TLCO);

    /** A ratio is only as good as its parts. */
    private static final Map<Quantity, List<Quantity>> PARTS = Map.of(
            FEV1FVC, List.of(FEV1, FVC), RVTLC, List.of(RV, TLC), FRCTLC, List.of(FRC_PLETH, TLC), KCO, List.of(TLCO));

    private static final Grade WORST_GRADE = Grade.C;

    private final Map<Quantity, Result> results;
    private final Map<Quantity, Score> used = new EnumMap<>(Quantity.class);
    private final Map<String, List<String>> leftOutBecause = new LinkedHashMap<>();

    private Interpreter(Map<Quantity, Result> results) {
        this.results = results;
    }

    /** {@code results} gives the grades and uncertainties, and is empty where the values were typed in. */
    public static Interpretation read(
            ReferenceSubject subject, Function<Quantity, ResultScores> scores, Map<Quantity, Result> results) {
        Interpreter interpreter = new Interpreter(results);
        List<String> doubts = subject.doubts();
        for (Quantity quantity : READ) {
            if (!Double.isNaN(subject.valueOrDerived(quantity))) {
                if (doubts.isEmpty()) {
                    interpreter.consider(quantity, scores.apply(quantity), subject);
                } else {
                    interpreter.leaveOut(quantity, doubts.get(0).replaceFirst(";.*", ""));
                }
            }
        }
        return interpreter.interpretation();
    }

    private void consider(Quantity quantity, ResultScores scores, ReferenceSubject subject) {
        Score score = scores.preferred().orElse(null);
        Grade grade = Stream.concat(Stream.of(quantity), PARTS.getOrDefault(quantity, List.of()).stream())
                .flatMap(part -> Optional.ofNullable(results.get(part)).flatMap(Result::grade).stream())
                .reduce(Grade.A, Grade::worse);
        if (quantity == FRCTLC
                && (score == null
                        || !used.containsKey(TLC)
                        || !used.get(TLC).set().equals(score.set()))) {
            return; // Most sets have no FRC/TLC, and one set's ratio must not be read beside another's TLC.
        }
        if (!grade.atLeast(WORST_GRADE)) {
            leaveOut(quantity, "the grade is only " + grade);
        } else if (score != null && score.clinical()) {
            used.put(quantity, score);
        } else {
            leaveOut(quantity, whyNoLimits(quantity, subject, score != null));
        }
    }

    private static String whyNoLimits(Quantity quantity, ReferenceSubject subject, boolean predicted) {
        if (subject.sex() == null || Double.isNaN(subject.ageYears()) || Double.isNaN(subject.heightCm())) {
            return "reference values need sex, age and height";
        }
        boolean inGli = quantity != SREFF;
        if (inGli && subject.ageYears() < 6) {
            return "under 6 years only the GLI tables hold, from 3 or 5 years on";
        }
        if (inGli && subject.ageYears() < 18) {
            return "a child's limits of normal need the GLI tables";
        }
        if (quantity == VA) {
            return "only the GLI tables predict it, up to 85 years";
        }
        return predicted ? "its set gives no limits of normal" : "no reference set fits";
    }

    private void leaveOut(Quantity quantity, String why) {
        leftOutBecause.computeIfAbsent(why, unused -> new ArrayList<>()).add(quantity.printedName());
    }

    private double z(Quantity quantity) {
        return used.containsKey(quantity) ? used.get(quantity).z() : Double.NaN;
    }

    private Interpretation interpretation() {
        double zTrapping = Double.isNaN(z(RVTLC)) || z(FRCTLC) > z(RVTLC) ? z(FRCTLC) : z(RVTLC);
        Optional<String> spirometry = Patterns.spirometry(z(FEV1FVC), z(FVC), z(TLC));
        Optional<String> volumes = Patterns.volumes(z(TLC), zTrapping, z(FEV1FVC));
        Optional<String> transfer = Patterns.transfer(z(TLCO), z(VA), z(KCO));
        Optional<String> resistance = Optional.ofNullable(used.get(SREFF))
                .map(score -> Patterns.isHigh(score.z()) ? "raised" : Patterns.NORMAL);

        List<String> findings = new ArrayList<>();
        ventilation(spirometry, volumes, findings);
        resistance.ifPresent(name -> findings.add(name + " airway resistance"));
        transfer.ifPresent(name -> findings.add(name.replaceFirst("^\\w+", "$0 TLCO") + grade(TLCO)));
        return new Interpretation(
                spirometry,
                volumes,
                transfer,
                Patterns.severity(z(FEV1)),
                Patterns.severity(z(TLCO)),
                resistance,
                used.values().stream().anyMatch(Score::extrapolated),
                text(findings));
    }

    /** The two trees in one phrase. Where they disagree on a small lung, the spirometry's "mixed" is said. */
    private void ventilation(Optional<String> spirometry, Optional<String> volumes, List<String> findings) {
        boolean small = Patterns.isLow(z(TLC));
        String first = spirometry
                .map(name -> switch (name) {
                    case Patterns.NORMAL ->
                        Patterns.isLow(z(FEV1)) ? "a low FEV1 with no pattern" : "normal spirometry";
                    case Patterns.MIXED -> "mixed obstruction and restriction";
                    case Patterns.RESTRICTION -> volumes.orElse(name);
                    case "non-specific" -> "a non-specific pattern";
                    default -> name;
                })
                .orElse(Patterns.isLow(z(FEV1)) ? "a low FEV1" : "");
        if (!first.isEmpty()) {
            findings.add(first + grade(FEV1));
        }
        if (!small || spirometry.isEmpty()) {
            volumes.map(name -> name.equals(Patterns.NORMAL) ? "normal lung volumes" : name)
                    .or(() -> small ? Optional.of("a low TLC") : Optional.empty())
                    .ifPresent(findings::add);
        }
    }

    private String grade(Quantity quantity) {
        return Patterns.severity(z(quantity))
                .filter(name -> !name.equals(Patterns.NORMAL))
                .map(name -> " (" + name + " by " + quantity.key() + ")")
                .orElse("");
    }

    private String text(List<String> findings) {
        List<String> sentences = new ArrayList<>();
        if (findings.isEmpty()) {
            sentences.add("No pattern can be read");
        } else {
            String values = READ.stream()
                    .filter(used::containsKey)
                    .map(used::get)
                    .filter(score -> ALWAYS_NAMED.contains(score.quantity())
                            || !score.flag().isEmpty())
                    .map(Interpreter::named)
                    .collect(Collectors.joining(", "));
            sentences.add(String.join("; ", findings) + ": " + values);
            addNaming(this::straddles, "too close to the limit of normal to be sure of the side: ", sentences);
            addNaming(Score::extrapolated, "the reference values are extrapolated for ", sentences);
        }
        leftOutBecause.forEach(
                (why, names) -> sentences.add("left out, because " + why + ": " + String.join(", ", names)));
        if (!findings.isEmpty()) {
            sentences.add("this describes a pattern and is no diagnosis");
        }
        return sentences.stream()
                .map(sentence -> Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1) + ".")
                .collect(Collectors.joining(" "));
    }

    private void addNaming(Predicate<Score> applies, String lead, List<String> sentences) {
        List<String> names = used.values().stream()
                .filter(applies)
                .map(score -> score.quantity().printedName())
                .toList();
        if (!names.isEmpty()) {
            sentences.add(lead + String.join(", ", names));
        }
    }

    /** Whether the result's 95% interval holds a limit on its side of disease. */
    private boolean straddles(Score score) {
        Result result = results.get(score.quantity());
        double half = result == null ? 0 : result.uncertainty().orElse(0);
        Impairment side = score.quantity().impairment();
        return (side != Impairment.ABOVE && Math.abs(score.value() - score.lln()) < half)
                || (side != Impairment.BELOW && Math.abs(score.value() - score.uln()) < half);
    }

    private static String named(Score score) {
        Quantity quantity = score.quantity();
        String unit = quantity.printedUnit();
        return quantity.printedName() + " " + ScoreCells.printed(quantity, score.value())
                + (unit.equals("%") ? "" : " ") + unit + " (z " + ScoreCells.signed(score.z(), 2) + ")";
    }
}
