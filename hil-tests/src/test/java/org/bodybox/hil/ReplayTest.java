package org.bodybox.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bodybox.calibration.Calibration;
import org.bodybox.calibration.Coefficient;
import org.bodybox.client.Capture.Reading;
import org.bodybox.client.Event;
import org.bodybox.dsp.Phase;
import org.bodybox.dsp.SampleFlags;
import org.bodybox.hil.rig.Host;
import org.bodybox.hil.rig.Operator;
import org.bodybox.hil.rig.Playback;
import org.bodybox.hil.rig.Playback.Sample;
import org.bodybox.hil.rig.Player;
import org.bodybox.hil.rig.Session;
import org.bodybox.simulator.Subject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Recordings played into the ADC: the project's own, and those in the folder that {@code hil.recordings} names. */
@Tag("any-board")
class ReplayTest {
    /** For results near zero, such as a loop's width: a thousandth of a millilitre. */
    private static final double SMALL = 0.01;

    private static final int STILL_SAMPLES = 3000;

    @TempDir
    static Path scratch;

    private static Session session;
    private static Operator operator;

    @BeforeAll
    static void start() throws IOException {
        session = Session.open(Session.emptyCabin(Subject.HEALTHY, 1), scratch);
        operator = session.prepare().operator();
        operator.calibrate(Calibration.IDENTITY.with(Map.of(
                Coefficient.FLOW_OFFSET, 0.0,
                Coefficient.FLOW_GAIN_IN, 1.0,
                Coefficient.FLOW_GAIN_EX, 1.0,
                Coefficient.MOUTH_GAIN, 1.0,
                Coefficient.BOX_ML_PER_UNIT, 1.0,
                Coefficient.LEAK_TAU_S, 10_000.0)));
    }

    @AfterAll
    static void stop() throws IOException {
        if (session != null) {
            session.close();
        }
    }

    static List<Path> recordings() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String folder : List.of("src/test/resources/recordings", System.getProperty("hil.recordings", ""))) {
            try (Stream<Path> listed = folder.isEmpty() ? Stream.of() : Files.list(Path.of(folder))) {
                listed.filter(file -> file.toString().matches("(?i).*\\.(csv|tsv|txt|edf|bdf)"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files;
    }

    /** The board only samples here, since it cannot lead an examination whose closures are already past. */
    @ParameterizedTest
    @MethodSource("recordings")
    void whatTheBoardSamplesGivesEveryResultOfTheFile(Path file) throws IOException {
        Playback playback = Playback.read(file);
        int length = playback.samples().size();
        Player player = new Player(playback);
        player.play();
        List<Reading> all = operator.capture(
                () -> session.bench().attach(player),
                readings -> player.within(readings).isPresent());
        List<Reading> sampled = all.subList(player.within(all).orElseThrow(), all.size());
        List<Sample> samples = IntStream.range(0, length)
                .mapToObj(i -> new Sample(
                        sampled.get(i).flow(),
                        sampled.get(i).box(),
                        sampled.get(i).mouth(),
                        playback.samples().get(i).flags()))
                .toList();
        Path copy = new Playback(playback.source(), playback.settings(), samples).write(scratch.resolve("sampled.csv"));
        assertSame(file, Host.analyze(copy), Host.analyze(file));
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void theBoardsOwnResultsForQuietBreathingAreThoseOfAnalyze(Path file) throws IOException {
        Playback playback = Playback.read(file).quietBreathing(1000);
        int length = playback.samples().size();
        assumeTrue(length >= 20_000, "it has under 20 s of quiet breathing");
        operator.clearFaults();
        operator.forget();
        Player player = new Player(playback);
        List<Reading> all = operator.capture(
                () -> {
                    session.bench().attach(player);
                    operator.letPass(500);
                    session.client().beginStepwise(playback.settings());
                    session.client().startPhase("tidal");
                },
                readings -> {
                    // Not before the cabin has settled and the board listens.
                    if (SampleFlags.phase(readings.get(readings.size() - 1).flags()) == Phase.TIDAL) {
                        player.play();
                    }
                    // The board goes on until the abort. Stillness after the end lets the last breath close in both.
                    return player.within(readings).stream()
                            .anyMatch(start -> readings.size() - start - length > STILL_SAMPLES);
                });
        Map<String, Double> live = Host.results(session.abort());

        // The file's own numbers, cut and marked as the board's examination was.
        Event.Began began = operator.events(Event.Began.class).get(0);
        long first = all.get(player.within(all).orElseThrow()).sample();
        List<Sample> samples = all.stream()
                .filter(reading -> reading.sample() >= began.sample())
                .map(reading -> {
                    long at = reading.sample() - first;
                    Phase phase = SampleFlags.phase(reading.flags());
                    return (at >= 0 && at < length
                                    ? playback.samples().get((int) at)
                                    : new Sample(reading.flow(), reading.box(), reading.mouth(), 0))
                            .withFlags(SampleFlags.of(phase));
                })
                .toList();
        Path cut = new Playback(playback.source(), began.settings(), samples).write(scratch.resolve("cut.csv"));
        assertSame(file, live, Host.analyze(cut));
    }

    private static void assertSame(Path file, Map<String, Double> actual, Map<String, Double> expected) {
        assertThat(expected).isNotEmpty();
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        double worst = 0;
        for (String name : expected.keySet()) {
            // A spread is a difference of results over their mean, so their relative error is its absolute one.
            double size = name.endsWith("spread") ? 1 : Math.max(SMALL, Math.abs(expected.get(name)));
            worst = Math.max(worst, Math.abs(actual.get(name) - expected.get(name)) / size);
            assertThat(actual.get(name))
                    .as(name)
                    .isCloseTo(
                            expected.get(name), within(size * session.fixture().replayTolerance()));
        }
        System.out.println(file.getFileName() + ": " + expected.size() + " results differ by at most " + worst);
    }
}
