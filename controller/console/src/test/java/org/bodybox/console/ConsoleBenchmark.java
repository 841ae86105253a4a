package org.bodybox.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bodybox.dsp.SensorSample;
import org.bodybox.firmware.supervisor.FirmwareListener;
import org.bodybox.simulator.Subject;
import org.bodybox.simulator.VirtualCabin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs examinations in real time, one after another on one page, and prints for each minute the frame rate, the delay
 * from a sample in the cabin to the end of the frame that draws it, and the page's memory. It is no part of the test
 * run; docs/operating.md has the command.
 */
class ConsoleBenchmark {
    /** Takes each next step, and notes when each frame's drawing is done and the newest point in it. */
    private static final String PROBE = """
            window.frames_ = [];
            const canvas = document.getElementById('spirogram');
            const after = new MessageChannel();
            after.port1.onmessage = (e) => frames_.push([performance.timeOrigin + performance.now(), e.data]);
            const note = () => {
                requestAnimationFrame(note);
                const live = !document.getElementById('steps').hidden && !document.getElementById('examination-view').hidden;
                after.port2.postMessage(live ? Number(canvas.dataset.until) : null);
            };
            requestAnimationFrame(note);
            setInterval(() => {
                for (const id of ['clear', 'begin', 'next']) {
                    const button = document.getElementById(id);
                    if (button.checkVisibility()) button.click();
                }
            }, 2000);
            """;

    private static final int SAMPLES_TO_A_POINT = 10;

    private final int minutes = Integer.getInteger("bodybox.minutes", 30);

    /** The wall clock at the first sample of each point, which is the one that waits longest. */
    private final AtomicLongArray takenMs = new AtomicLongArray((minutes + 15) * 60 * 100);

    private final List<Double> delaysMs = new ArrayList<>();
    private int frames;
    private double liveMs;

    @Test
    void measure(@TempDir Path scratch) throws Exception {
        try (Chromium page = Chromium.start(scratch);
                Rig rig = new Rig(scratch, Subject.ASTHMA, 1)) {
            rig.board.supervisor().listen(new FirmwareListener() {
                @Override
                public void onRawSample(SensorSample raw) {
                    if (raw.index % SAMPLES_TO_A_POINT == 0) {
                        takenMs.set((int) (raw.index / SAMPLES_TO_A_POINT), System.currentTimeMillis());
                    }
                }
            });
            page.open(rig.start(Console.PATIENCE));
            page.script(PROBE);
            System.out.println(
                    "minute frames/s median_ms p95_ms p99_ms max_ms over_150 heap_MB nodes renderers_MB load");
            for (int minute = 1; minute <= minutes; minute++) {
                takeFrames(page);
                TimeUnit.MINUTES.sleep(1);
                tally(takeFrames(page));
                print(minute, page);
                page.screenshot("minute-" + minute);
            }
            assertThat(page.errors()).isEmpty();
            assertThat(rig.kept()).isNotEmpty();
        }
    }

    /** Not as a WebDriver script, which leaves memory behind in the page that is being measured. */
    private static JsonNode takeFrames(Chromium page) throws Exception {
        return page.devTools("Runtime.evaluate", Map.of("expression", "frames_.splice(0)", "returnByValue", true))
                .at("/result/value");
    }

    private void tally(JsonNode noted) {
        delaysMs.clear();
        frames = 0;
        liveMs = 0;
        // A frame after one that showed no curves follows a gap that nobody waited through.
        for (int i = 2; i < noted.size(); i++) {
            JsonNode before = noted.get(i - 1);
            JsonNode now = noted.get(i);
            if (noted.get(i - 2).get(1).isNumber()
                    && before.get(1).isNumber()
                    && now.get(1).isNumber()) {
                frames++;
                liveMs += now.get(0).asDouble() - before.get(0).asDouble();
                for (int point = point(before) + 1; point <= point(now); point++) {
                    delaysMs.add(now.get(0).asDouble() - takenMs.get(point));
                }
            }
        }
        Collections.sort(delaysMs);
    }

    private static int point(JsonNode frame) {
        return (int) Math.round(frame.get(1).asDouble() * VirtualCabin.RATE_HZ / SAMPLES_TO_A_POINT);
    }

    private void print(int minute, Chromium page) throws Exception {
        page.devTools("HeapProfiler.collectGarbage", Map.of());
        System.out.printf(
                Locale.ROOT,
                "%d %.1f %.0f %.0f %.0f %.0f %.1f%% %.2f %d %.0f %.1f%n",
                minute,
                1000 * frames / liveMs,
                quantile(0.5),
                quantile(0.95),
                quantile(0.99),
                quantile(1),
                100.0 * (double) delaysMs.stream().filter(delay -> delay > 150).count() / delaysMs.size(),
                page.devTools("Runtime.getHeapUsage", Map.of()).path("usedSize").asDouble() / 1e6,
                page.devTools("Memory.getDOMCounters", Map.of()).path("nodes").asInt(),
                page.processes()
                        .mapToDouble(ConsoleBenchmark::rendererMegabytes)
                        .sum(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }

    private double quantile(double share) {
        return delaysMs.isEmpty() ? Double.NaN : delaysMs.get((int) (share * (delaysMs.size() - 1)));
    }

    /** Its own resident memory, on Linux; 0 for any other process. */
    private static double rendererMegabytes(ProcessHandle process) {
        Path folder = Path.of("/proc", Long.toString(process.pid()));
        try {
            Matcher resident =
                    Pattern.compile("RssAnon:\\s+(\\d+)").matcher(Files.readString(folder.resolve("status")));
            boolean renderer = Files.readString(folder.resolve("cmdline")).contains("--type=renderer");
            return renderer && resident.find() ? Double.parseDouble(resident.group(1)) / 1000 : 0;
        } catch (IOException gone) {
            return 0;
        }
    }
}
