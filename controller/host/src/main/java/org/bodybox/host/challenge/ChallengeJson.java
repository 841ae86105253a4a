package org.bodybox.host.challenge;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.dsp.result.Budget;
import org.bodybox.dsp.result.Grade;
import org.bodybox.firmware.config.Toml;
import org.bodybox.host.challenge.LedStep.Kind;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.ScoreJson;
import org.bodybox.recording.FormatException;

/**
 * A led challenge as a document: that of {@link Challenge#toJson} with more names. Reading takes only the facts, and
 * works the endpoints, the status and the warnings out again.
 */
public final class ChallengeJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private ChallengeJson() {}

    public static ObjectNode of(ChallengeLog log) {
        ObjectNode document = log.challenge().toJson();
        ChallengeWords.warnings(log).forEach(document.putArray("warnings")::add);
        document.put("status", Keys.of(log.status()));
        log.identity().addTo(document).put("comment", log.comment()).put("device", log.cabin());
        log.subject().toMap().forEach(document.putObject("settings")::put);
        document.set("protocol", log.protocol().toJson());
        log.contraindications()
                .ifPresent(applying -> applying.stream()
                        .map(Contraindication::key)
                        .forEach(document.putArray("contraindications")::add));
        ArrayNode overrides = document.putArray("overrides");
        log.overrides()
                .forEach(done -> overrides
                        .addObject()
                        .put("code", done.objection().code())
                        .put("text", done.objection().text())
                        .put("by", done.by())
                        .put("why", done.why())
                        .put("when", done.when().toString()));
        log.stop()
                .ifPresent(stop -> document.putObject("stop")
                        .put("rule", Keys.of(stop.rule()))
                        .put("note", stop.note())
                        .put("when", stop.when().toString()));
        ArrayNode steps = document.putArray("log");
        log.steps().forEach(step -> write(step, steps.addObject()));
        return document;
    }

    private static void write(LedStep step, ObjectNode node) {
        node.put("kind", Keys.of(step.kind()))
                .put("dose", step.dose())
                .put("begun", step.begun().toString());
        step.given().ifPresent(given -> node.put("given", given.toString()).put("assumed", step.assumed()));
        step.examinations().forEach(node.putArray("examinations")::add);
        step.results().ifPresent(measured -> {
            node.put("examined", measured.examined().toString());
            ScoreJson.putIfKnown(
                    node.put("grade", measured.grade().name()), "percentPredicted", measured.percentPredicted());
            ObjectNode results = node.putObject("results");
            measured.values()
                    .forEach((quantity, value) -> measured.budgets()
                            .getOrDefault(quantity, Budget.NONE)
                            .shares()
                            .forEach(results.putObject(quantity.key())
                                    .put("value", value)
                                    .putObject("budget")::put));
            measured.warnings().forEach(node.putArray("warnings")::add);
        });
    }

    static ChallengeLog read(Path file, String text) throws IOException {
        try {
            JsonNode document = JSON.readTree(text);
            if (document.path("version").asInt() > Challenge.VERSION) {
                throw new FormatException(file, "it is in a newer format than this version reads; update Bodybox");
            }
            Map<String, String> settings = new LinkedHashMap<>();
            document.required("settings")
                    .properties()
                    .forEach(entry ->
                            settings.put(entry.getKey(), entry.getValue().asText()));
            return inOrder(new ChallengeLog(
                    Identity.in(document),
                    document.path("comment").asText(""),
                    document.path("device").asText(""),
                    Settings.fromMap(settings),
                    ChallengeProtocol.of(Toml.of(file, document.required("protocol"))),
                    Optional.ofNullable(document.get("contraindications"))
                            .map(keys -> keys.valueStream()
                                    .map(key -> Keys.parse(Contraindication.class, key.asText()))
                                    .toList()),
                    document.required("overrides")
                            .valueStream()
                            .map(ChallengeJson::override)
                            .toList(),
                    document.required("log")
                            .valueStream()
                            .map(ChallengeJson::step)
                            .toList(),
                    Optional.ofNullable(document.get("stop"))
                            .map(stop -> new ChallengeLog.Stop(
                                    Keys.parse(StopRule.class, stop.path("rule").asText()),
                                    stop.path("note").asText(""),
                                    instant(stop, "when")))));
        } catch (JacksonException | DateTimeException | IllegalArgumentException e) {
            throw new FormatException(
                    file,
                    "it is damaged, so the doses that were given are unknown; give no further dose,"
                            + " and restore it from a backup");
        }
    }

    /** The next dose is found by counting, so the steps must be a baseline and then the protocol's doses, none left out. */
    private static ChallengeLog inOrder(ChallengeLog log) {
        List<Double> given =
                log.steps(Kind.METHACHOLINE).stream().map(LedStep::dose).toList();
        List<Kind> kinds = log.steps().stream().map(LedStep::kind).toList();
        if (kinds.indexOf(Kind.BASELINE) != 0
                || !kinds.equals(kinds.stream().sorted().toList())
                || (kinds.contains(Kind.RECOVERY) && log.stop().isEmpty())
                || (log.steps().stream().anyMatch(LedStep::provokes)
                        && !(log.beforeInhaling().fev1L() > 0))
                || (!given.isEmpty() && !(log.baseline().fev1L() > 0))
                || Collections.indexOfSubList(log.protocol().doses(), given) != 0) {
            throw new IllegalArgumentException("the steps are out of order");
        }
        return log;
    }

    private static ChallengeLog.Overridden override(JsonNode node) {
        return new ChallengeLog.Overridden(
                new ChallengeLog.Objection(
                        node.path("code").asText(), node.path("text").asText()),
                node.path("by").asText(),
                node.path("why").asText(),
                instant(node, "when"));
    }

    private static LedStep step(JsonNode node) {
        return new LedStep(
                Keys.parse(Kind.class, node.path("kind").asText()),
                number(node, "dose"),
                instant(node, "begun"),
                node.has("given") ? Optional.of(instant(node, "given")) : Optional.empty(),
                node.path("assumed").asBoolean(),
                texts(node.path("examinations")),
                node.has("results") ? Optional.of(results(node)) : Optional.empty());
    }

    private static StepResults results(JsonNode step) {
        Map<Quantity, Double> values = new EnumMap<>(Quantity.class);
        Map<Quantity, Budget> budgets = new EnumMap<>(Quantity.class);
        for (Map.Entry<String, JsonNode> result : step.path("results").properties()) {
            Map<String, Double> shares = new HashMap<>();
            result.getValue()
                    .path("budget")
                    .properties()
                    .forEach(
                            share -> shares.put(share.getKey(), share.getValue().asDouble()));
            Quantity.named(result.getKey()).ifPresent(quantity -> {
                values.put(quantity, number(result.getValue(), "value"));
                budgets.put(quantity, Budget.of(shares));
            });
        }
        return new StepResults(
                instant(step, "examined"),
                values,
                budgets,
                Grade.valueOf(step.path("grade").asText()),
                step.path("percentPredicted").asDouble(Double.NaN),
                texts(step.path("warnings")));
    }

    private static double number(JsonNode node, String name) {
        if (!node.path(name).isNumber() || !Double.isFinite(node.path(name).doubleValue())) {
            throw new IllegalArgumentException(name + " is no number");
        }
        return node.path(name).doubleValue();
    }

    private static Instant instant(JsonNode node, String name) {
        return Instant.parse(node.path(name).asText());
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
