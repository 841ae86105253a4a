package org.bodybox.service.challenge;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bodybox.client.Client;
import org.bodybox.dsp.Quantity;
import org.bodybox.dsp.Settings;
import org.bodybox.files.ScratchFolder;
import org.bodybox.firmware.examination.Prompt;
import org.bodybox.host.archive.Archive;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.challenge.ChallengeFolder;
import org.bodybox.host.challenge.ChallengeLog;
import org.bodybox.host.challenge.ChallengeProtocol;
import org.bodybox.host.challenge.LedChallenge;
import org.bodybox.host.challenge.ProvocativeDose;
import org.bodybox.host.challenge.VirtualNebuliser;
import org.bodybox.host.results.Identity;
import org.bodybox.host.scoring.Scoring;
import org.bodybox.host.session.HostLoop;
import org.bodybox.host.terminal.ChallengeFrontEnd;
import org.bodybox.host.terminal.Terminal;
import org.bodybox.host.text.CommandException;
import org.bodybox.report.ChallengeReport;
import org.bodybox.service.cli.ArchiveOptions;
import org.bodybox.service.cli.Interruption;
import org.bodybox.service.cli.PortOptions;
import org.bodybox.service.cli.SettingOptions;
import org.bodybox.simulator.Equipment;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.bodybox.virtual.SimulatedBoard;
import org.bodybox.virtual.VirtualWorkshop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a challenge that is led, as a picocli mixin, and the wiring of its board and terminal. */
final class Leading {
    private static final String BIRTH_DATE = "birth_date";

    /** Shows the challenge as it was left, while its folder still exists. */
    interface Presenter {
        void present(ChallengeFolder folder, double trueDose) throws IOException;
    }

    @Mixin
    private PortOptions port = new PortOptions();

    @Option(
            names = "--simulated",
            description = "A virtual cabin and operator, faster than real time. It is kept only with --folder.")
    private boolean simulated;

    @Option(
            names = "--subject",
            paramLabel = "KIND",
            description = "Who sits in it: healthy (the default), asthma, copd, fibrosis, obese or child.")
    private @Nullable Subject kind;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the virtual person and cabin. Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--protocol",
            paramLabel = "FILE",
            description =
                    "The laboratory's doses and timing, as a TOML file or by the name of one in"
                            + " the archive's folder 'protocols'. The examples are ers and kraemer. Default for a virtual cabin: ers.")
    private @Nullable String protocol;

    @Option(
            names = "--resume",
            arity = "0..1",
            paramLabel = "NAME",
            description = "Go on with an open challenge. Name its folder if several are open.")
    private @Nullable String resume;

    @Option(names = "--auto", description = "No key presses, on the port of 'bodybox simulate' only.")
    private boolean auto;

    @Mixin
    private ArchiveOptions archiveOptions = new ArchiveOptions();

    @Option(
            names = "--number",
            paramLabel = "TEXT",
            description = "The patient's number. Give the birth date with --set birth_date=.")
    private String number = "";

    @Option(names = "--name", paramLabel = "TEXT", description = "The subject's name. It stays on this computer.")
    private String name = "";

    @Option(names = "--operator", paramLabel = "TEXT", description = "Who leads the challenge.")
    private String operator = "";

    @Option(names = "--referrer", paramLabel = "TEXT", description = "Who asked for it.")
    private String referrer = "";

    @Option(names = "--comment", paramLabel = "TEXT", description = "A comment for the report.")
    private String comment = "";

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    private volatile @Nullable LedChallenge led;

    /** How many of --port and --simulated were given. */
    int cabins() {
        return (simulated ? 1 : 0) + (port.given() ? 1 : 0);
    }

    boolean simulated() {
        return simulated;
    }

    /** Whether a challenge is led, and its folder outlasts the command. */
    boolean keeps() {
        return port.given() || (simulated && archiveOptions.given());
    }

    /** Whether an option was given that only a led challenge uses. */
    boolean shaped() {
        return described() || resume != null || auto || kind != null || seed != null;
    }

    private boolean described() {
        return protocol != null
                || !(number + name + operator + referrer + comment).isEmpty()
                || !settingOptions.words().isEmpty();
    }

    /** By its path, or by its name in the archive. */
    ChallengeFolder stored(Path given) throws IOException {
        Path inArchive = archiveOptions.root(false).resolve(given);
        return ChallengeFolder.open(Files.notExists(given) && Files.exists(inArchive) ? inArchive : given);
    }

    /** Gives the exit status: 0 only if the subject has recovered. */
    int lead(Map<Quantity, Double> thresholds, Scoring scoring, PrintWriter screen, Presenter presenter)
            throws IOException {
        if (!simulated && (kind != null || seed != null)) {
            throw CommandException.badInput("--subject and --seed shape a virtual cabin; leave them out");
        } else if (resume != null && (described() || !thresholds.isEmpty())) {
            throw CommandException.badInput(
                    "--resume keeps the challenge as it began; leave out the protocol, the thresholds and the subject");
        }
        if (!simulated) {
            try (Client client = port.connect()) {
                Archive archive =
                        new Archive(archiveOptions.root(client.board().serial().equals(SimulatedBoard.SERIAL)));
                ChallengeFolder folder = lead(client, archive, thresholds, scoring, screen);
                presenter.present(folder, Double.NaN);
                return status(folder);
            }
        }
        Subject subject = kind == null ? Subject.HEALTHY : kind;
        VirtualCabin cabin = new VirtualCabin(subject, seed == null ? 1 : seed, Equipment.CALIBRATED);
        try (ScratchFolder scratch = new ScratchFolder()) {
            Archive archive = new Archive(
                    keeps() ? archiveOptions.root(true) : scratch.path().resolve("examinations"));
            ChallengeFolder folder;
            try (SimulatedBoard board = VirtualWorkshop.inMemory(cabin, subject, scratch.path(), true)
                    .board()) {
                board.holdWhile(() -> waitsForHost(board.supervisor().prompt()));
                try (Client client = board.start().connect()) {
                    folder = lead(client, archive, thresholds, scoring, screen);
                }
            }
            ChallengeProtocol followed = folder.log().protocol();
            double trueUg = cabin.provocativeUg(
                    followed.thresholds().getOrDefault(Quantity.FEV1, ProvocativeDose.FEV1_PERCENT));
            presenter.present(folder, trueUg / VirtualNebuliser.deliveredUgPer(followed.unit()));
            return status(folder);
        }
    }

    /** The virtual cabin's time stands still meanwhile, so that a seed gives the same numbers on any machine. */
    private boolean waitsForHost(Prompt prompt) {
        LedChallenge challenge = led;
        String state = prompt.state().name().toLowerCase(Locale.ROOT);
        return challenge == null || challenge.awaitedBy(state, prompt.stage().key(), prompt.good(), prompt.tries());
    }

    private static int status(ChallengeFolder folder) {
        return folder.log().status() == ChallengeLog.Status.RECOVERED ? 0 : CommandException.FAILED;
    }

    private ChallengeFolder lead(
            Client client, Archive archive, Map<Quantity, Double> thresholds, Scoring scoring, PrintWriter screen)
            throws IOException {
        try (Interruption interruption = Interruption.watch();
                HostLoop loop = new HostLoop(client);
                Terminal terminal = new Terminal(screen, loop.platform(), loop::stop, interruption::requested)) {
            ChallengeFrontEnd frontEnd = new ChallengeFrontEnd(loop, terminal, auto || simulated);
            frontEnd.start();
            boolean virtual = LedChallenge.isVirtual(loop);
            if (auto && !virtual) {
                throw CommandException.badInput(
                        "only a person can confirm a dose for a real subject; leave out --auto");
            } else if (!auto && !simulated) {
                terminal.readKeys(System.in);
            }
            archive.requireWritable();
            ChallengeFolder folder = resume != null
                    ? toResume(archive, resume)
                    : begin(frontEnd, loop, archive, protocol(archive, virtual).with(thresholds));
            LedChallenge challenge = LedChallenge.of(loop, archive, folder, scoring, ChallengeReport::ofStep);
            led = challenge;
            frontEnd.lead(challenge);
            if (keeps()) {
                terminal.say("Kept in " + folder.path() + "."
                        + (folder.log().status() == ChallengeLog.Status.OPEN ? " --resume goes on with it." : ""));
            }
            terminal.say("");
            return folder;
        }
    }

    private ChallengeFolder begin(ChallengeFrontEnd frontEnd, HostLoop loop, Archive archive, ChallengeProtocol chosen)
            throws IOException {
        if (loop.examining()) {
            throw CommandException.badInput(
                    "the board holds a paused examination; give --resume if it is a challenge's, or end it with 'bodybox measure --resume'");
        }
        String born = settingOptions.others(List.of(BIRTH_DATE)).getOrDefault(BIRTH_DATE, "");
        ExaminationLabel typed = ExaminationLabel.of(
                Identity.typed(number, name, born, operator, referrer), comment, Optional.empty(), "");
        Settings subject = settingOptions.settingsOn(LocalDate.now(ZoneId.systemDefault()));
        return ChallengeFolder.create(archive, frontEnd.describe(typed, subject, archive.list(), chosen));
    }

    private ChallengeProtocol protocol(Archive archive, boolean virtual) throws IOException {
        if (protocol == null && !virtual) {
            throw CommandException.badInput("Bodybox proposes no dose; give the laboratory's own with --protocol FILE");
        }
        String chosen = protocol == null ? "ers" : protocol;
        boolean isFile = chosen.endsWith(".toml") || Files.isRegularFile(Path.of(chosen));
        return isFile ? ChallengeProtocol.read(Path.of(chosen)) : ChallengeProtocol.named(chosen, archive.root());
    }

    private static ChallengeFolder toResume(Archive archive, String given) throws IOException {
        if (!given.isEmpty()) {
            return ChallengeFolder.named(archive, String.valueOf(Path.of(given).getFileName()));
        }
        List<String> damaged = new ArrayList<>();
        List<ChallengeFolder> open = ChallengeFolder.list(archive, damaged::add).stream()
                .filter(folder -> folder.log().status() == ChallengeLog.Status.OPEN)
                .toList();
        if (!damaged.isEmpty()) {
            throw CommandException.badInput(damaged.get(0) + ". To resume another, name it after --resume");
        } else if (open.isEmpty()) {
            throw CommandException.badInput(
                    "no challenge in " + archive.root() + " is open; leave out --resume, or give its --folder");
        } else if (open.size() > 1) {
            throw CommandException.badInput("several challenges are open; name one after --resume: "
                    + open.stream()
                            .map(folder -> folder.name() + " ("
                                    + folder.log().identity().words() + ")")
                            .collect(Collectors.joining(", ")));
        }
        return open.get(0);
    }
}
