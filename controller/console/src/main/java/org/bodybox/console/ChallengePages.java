package org.bodybox.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.challenge.Challenge;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeProtocol;
import org.bodybox.host.challenge.ChallengeWords;
import org.bodybox.host.challenge.Contraindication;
import org.bodybox.host.challenge.Instruction;
import org.bodybox.host.challenge.Keys;
import org.bodybox.host.challenge.LedChallenge;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.text.Errors;
import org.bodybox.report.ChallengeReport;
import org.bodybox.report.print.Printed;

/** What the page reads of challenges: the one being led, the protocols, the list, and each one's report. */
record ChallengePages(Archive archive, Scoring scoring) {
    static ObjectNode view(LedChallenge challenge, String unreported) {
        Instruction now = challenge.instruction();
        ChallengeLog log = challenge.folder().log();
        ObjectNode view = listed(challenge.folder())
                .put("protocol", log.protocol().words())
                .put("over", challenge.over());
        view.put("awaits", Keys.of(now.awaits())).put("say", now.say()).put("detail", now.detail());
        view.put("secondsLeft", now.secondsLeft());
        view.put(
                "problem",
                challenge.obstructed()
                        ? "This examination is no step of the challenge. Abort it, and the challenge goes on"
                        : challenge.problem() + unreported);
        ObjectNode actions = view.putObject("actions");
        now.actions().forEach(action -> actions.put(Keys.of(action), action.label()));
        ObjectNode questions = view.putObject("questions");
        Stream.of(Contraindication.values()).forEach(each -> questions.put(each.key(), each.text()));
        ChallengeWords.HEADINGS.forEach(view.putArray("headings")::add);
        ArrayNode rows = view.putArray("rows");
        ChallengeWords.rows(log).forEach(row -> row.forEach(rows.addArray()::add));
        Challenge found = log.challenge();
        found.words().forEach(view.putArray("endpoints")::add);
        ChallengeWords.course(log).forEach(view.putArray("course")::add);
        ChallengeWords.warnings(log).forEach(view.putArray("warnings")::add);
        log.protocol().doses().forEach(view.put("unit", found.unit().symbol()).putArray("doses")::add);
        return view.set("found", found.toJson());
    }

    /** A protocol or a challenge that cannot be read is told of under {@code problems}. */
    ObjectNode list() throws IOException {
        ObjectNode list = JsonNodeFactory.instance.objectNode();
        ArrayNode problems = list.putArray("problems");
        ObjectNode protocols = list.putObject("protocols");
        for (String name : ChallengeProtocol.names(archive.root())) {
            try {
                protocols.put(
                        name, ChallengeProtocol.named(name, archive.root()).words());
            } catch (IOException e) {
                problems.add(Errors.describe(e));
            }
        }
        ArrayNode challenges = list.putArray("challenges");
        ChallengeFolder.list(archive, problems::add).forEach(folder -> challenges.add(listed(folder)));
        return list;
    }

    /** Made from the document as it stands, so an open challenge has a report too. */
    void send(String name, String file, Reply reply) throws IOException {
        ChallengeFolder folder = ChallengeFolder.named(archive, name);
        switch (file) {
            case "report.html" -> reply.html(ChallengeReport.html(folder, scoring));
            case "report.pdf" -> reply.pdf(Printed.pdf(ChallengeReport.html(folder, scoring)));
            case ChallengeFolder.DOCUMENT -> reply.file(folder.path().resolve(ChallengeFolder.DOCUMENT));
            default -> throw new Rejection(Rejection.NOT_FOUND, "a challenge has no such file");
        }
    }

    private static ObjectNode listed(ChallengeFolder folder) {
        ChallengeLog log = folder.log();
        return JsonNodeFactory.instance
                .objectNode()
                .put("folder", folder.name())
                .put("who", log.identity().words())
                .put("started", log.started().toString())
                .put("status", Keys.of(log.status()));
    }
}
