package org.bodybox.service.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.host.input.Progress;
import org.bodybox.host.input.Sentences;
import org.bodybox.recording.Channel;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Pick;
import org.bodybox.recording.Recording;
import org.bodybox.recording.Role;
import org.bodybox.recording.signal.Blocks;
import org.bodybox.recording.signal.Choices;
import org.bodybox.recording.signal.Recordings;
import org.bodybox.recording.signal.Roles;
import org.bodybox.recording.text.CsvWriter;
import org.bodybox.service.cli.FileOptions;

/** Every channel that holds numbers, as the file names and scales it, at the rate of the fastest. */
final class ChannelCsv {
    private static final int PROGRESS_MASK = (1 << 12) - 1;

    private ChannelCsv() {}

    /** Whether no channel is named or chosen as flow, box or mouth. A pipe cannot be looked at twice. */
    static boolean isAllThereIs(Path file, FileOptions options) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Recording recording = Recordings.open(file, options.choices())) {
            Roles roles = new Roles(recording, options.choices());
            return !roles.hasBreath()
                    && !roles.has(Role.BOX)
                    && !roles.has(Role.MOUTH)
                    && roles.questions().isEmpty();
        }
    }

    static Exported write(Path file, FileOptions options, CsvWriter csv) throws IOException {
        Choices choices = options.choices();
        try (Recording recording = Recordings.open(file, choices);
                Progress progress = options.progress()) {
            Roles roles = new Roles(recording, choices);
            List<Channel> channels = recording.channels();
            List<Pick> picks = new ArrayList<>();
            for (int i = 0; i < channels.size(); i++) {
                if (i != roles.index(Role.TIME) && channels.get(i).content() != Channel.Content.TEXT) {
                    picks.add(Pick.survey(i));
                }
            }
            if (picks.isEmpty()) {
                throw new FormatException(file, "the file holds no signals; inspect lists its annotations");
            }
            Blocks frames = new Blocks(recording, picks, roles, choices);
            double rateHz = frames.rateHz();
            csv.text(Double.isNaN(rateHz) ? "sample" : "time_s");
            picks.forEach(pick -> csv.text(heading(channels.get(pick.channel()), pick.channel())));
            csv.endRow();
            double[] values = new double[picks.size()];
            long rows = 0;
            for (; frames.next(values); rows++) {
                csv.number((double) rows / (Double.isNaN(rateHz) ? 1 : rateHz));
                for (double value : values) {
                    csv.number(value);
                }
                csv.endRow();
                if ((rows & PROGRESS_MASK) == 0) {
                    progress.accept(recording.progress());
                }
            }
            return new Exported(rows, Sentences.of(frames.notes()));
        }
    }

    private static String heading(Channel channel, int index) {
        String name = channel.name().isEmpty() ? "column " + (index + 1) : channel.name();
        Channel byName = Channel.of(name, "", channel.content());
        boolean namesUnit = byName.unit().equals(channel.unit())
                || (byName.knownUnit().isPresent() && byName.knownUnit().equals(channel.knownUnit()));
        return channel.unit().isEmpty() || namesUnit ? name : name + " (" + channel.unit() + ")";
    }
}
