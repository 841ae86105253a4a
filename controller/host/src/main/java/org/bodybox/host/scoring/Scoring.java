package org.bodybox.host.scoring;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Setting;
import org.bodybox.dsp.Settings;
import org.bodybox.host.text.CommandException;
import org.bodybox.reference.Ethnicity;
import org.bodybox.reference.Gli;
import org.bodybox.reference.ReferenceSet;
import org.bodybox.reference.ReferenceSets;
import org.bodybox.reference.ReferenceSubject;
import org.bodybox.reference.Sex;
import org.jspecify.annotations.Nullable;

/** The reference sets in force, in order of preference. Immutable, so any thread may score with it. */
public final class Scoring {
    private final ReferenceSets sets;
    private final List<ReferenceSet> chosen;

    private Scoring(ReferenceSets sets, List<ReferenceSet> chosen) {
        this.sets = sets.preferring(chosen);
        this.chosen = List.copyOf(chosen);
    }

    /** The papers' sets, without GLI tables. */
    public static Scoring builtIn() {
        return new Scoring(ReferenceSets.builtIn(), List.of());
    }

    /** With the GLI tables of a folder, if one is given, and the named sets before all others. */
    public static Scoring load(@Nullable Path tables, List<String> preferred) throws IOException {
        Map<Gli, ReferenceSet> loaded = tables == null ? Map.of() : GliFolder.read(tables);
        ReferenceSets sets = ReferenceSets.with(loaded);
        List<ReferenceSet> chosen = new ArrayList<>();
        for (String name : preferred) {
            ReferenceSet set = sets.named(name.strip()).orElseThrow(() -> unknown(name, sets));
            for (Gli gli : Gli.values()) {
                if (gli.setName().equals(set.name()) && !loaded.containsKey(gli)) {
                    throw CommandException.badInput(GliFolder.wanted(gli, tables));
                }
            }
            chosen.add(set);
        }
        return new Scoring(sets, chosen);
    }

    public ReferenceSets sets() {
        return sets;
    }

    /** The sets that the user named; empty if none. */
    public List<ReferenceSet> chosen() {
        return chosen;
    }

    /** Scores an examination's values, given by result name. Names that no set predicts are passed over. */
    public Scores score(Settings settings, Map<String, Double> values) {
        Map<Quantity, Double> measured = new EnumMap<>(Quantity.class);
        values.forEach(
                (name, value) -> Quantity.scoredNamed(name).ifPresent(quantity -> measured.put(quantity, value)));
        // An analysis with no method given follows the consensus. Of a typed value nothing is assumed.
        Settings known = Settings.NONE.with(Setting.WASHOUT_METHOD, "consensus").overriddenBy(settings);
        return new Scores(sets, subject(known, measured));
    }

    /** The subject that these settings describe. */
    public static ReferenceSubject subject(Settings settings, Map<Quantity, Double> measured) {
        boolean mask =
                settings.text(Setting.AIRWAY_INTERFACE).filter("mask"::equals).isPresent();
        return new ReferenceSubject(
                settings.text(Setting.SEX)
                        .map(sex -> Sex.valueOf(sex.toUpperCase(Locale.ROOT)))
                        .orElse(null),
                settings.number(Setting.AGE_YEARS),
                settings.number(Setting.HEIGHT_CM),
                settings.number(Setting.WEIGHT_KG),
                settings.text(Setting.ETHNICITY)
                        .map(group -> Ethnicity.valueOf(group.toUpperCase(Locale.ROOT)))
                        .orElse(null),
                settings.text(Setting.FILTER).map("yes"::equals).orElse(null),
                settings.text(Setting.NOSE_CLIP)
                        .map(clip -> mask || clip.equals("yes"))
                        .orElse(null),
                settings.is(Setting.WASHOUT_METHOD, "consensus"),
                measured);
    }

    private static CommandException unknown(String name, ReferenceSets sets) {
        String names = sets.all().stream().map(ReferenceSet::name).collect(Collectors.joining(", "));
        return CommandException.badInput("there are no equations '" + name + "'; give one of " + names);
    }
}
