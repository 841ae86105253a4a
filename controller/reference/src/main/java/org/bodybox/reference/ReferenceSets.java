package org.bodybox.reference;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bodybox.dsp.Quantity;

/** Every set, in order of preference: a result's default is the first that fits the subject. Immutable. */
public final class ReferenceSets {
    private final List<ReferenceSet> sets;
    private final Map<Quantity, List<ReferenceSet>> byQuantity = new EnumMap<>(Quantity.class);

    private ReferenceSets(List<ReferenceSet> sets) {
        this.sets = List.copyOf(sets);
        for (Quantity quantity : Quantity.SCORED) {
            byQuantity.put(
                    quantity,
                    sets.stream()
                            .filter(set -> set.quantities().contains(quantity))
                            .toList());
        }
    }

    /** The papers' sets, and the GLI sets without their tables. */
    public static ReferenceSets builtIn() {
        return with(Map.of());
    }

    /** GLI comes first, as the largest cohorts. The two oldest sets come last, and fill in for those whom no other fits. */
    public static ReferenceSets with(Map<Gli, ReferenceSet> loaded) {
        List<ReferenceSet> sets = new ArrayList<>();
        for (Gli gli : Gli.values()) {
            sets.add(loaded.getOrDefault(gli, gli.unloaded()));
        }
        sets.add(Kirkby2010.set());
        sets.add(Kraemer2024.set());
        sets.addAll(Kraemer2021.sets());
        sets.add(Verbanck2015.set());
        sets.add(Ecsc1993.set());
        sets.add(Zapletal1987.set());
        return new ReferenceSets(sets);
    }

    /** The same sets, with these first. */
    public ReferenceSets preferring(List<ReferenceSet> first) {
        return only(Stream.concat(first.stream(), sets.stream()).toList());
    }

    /** These sets alone, in this order. */
    public static ReferenceSets only(List<ReferenceSet> chosen) {
        return new ReferenceSets(chosen.stream().distinct().toList());
    }

    public List<ReferenceSet> all() {
        return sets;
    }

    public Optional<ReferenceSet> named(String name) {
        return sets.stream().filter(set -> set.name().equalsIgnoreCase(name)).findFirst();
    }

    /** The sets that have an equation for this result, whomever they apply to. */
    public List<ReferenceSet> predicting(Quantity quantity) {
        return byQuantity.getOrDefault(quantity, List.of());
    }

    /** A parameter against every set that predicts it. */
    public ResultScores score(Quantity quantity, ReferenceSubject subject) {
        List<Score> scores = new ArrayList<>();
        for (ReferenceSet set : predicting(quantity)) {
            scores.add(set.score(quantity, subject));
        }
        return ResultScores.of(scores);
    }
}
