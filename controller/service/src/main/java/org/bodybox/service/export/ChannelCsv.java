package org.bodybox.service.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bodybox.host.input.ProgressLine;
import org.bodybox.host.input.ReaderNotes;
import org.bodybox.recording.ChannelInfo;
import org.bodybox.recording.ChannelRequest;
import org.bodybox.recording.FormatException;
import org.bodybox.recording.Role;
import org.bodybox.recording.SignalFile;
import org.bodybox.recording.signal.BlockReader;
import org.bodybox.recording.signal.ChannelRoles;
import org.bodybox.recording.signal.FileChoices;
import org.bodybox.recording.signal.SignalFiles;
import org.bodybox.recording.text.TableWriter;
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
        try (SignalFile recording = SignalFiles.open(file, options.choices())) {
            ChannelRoles roles = new ChannelRoles(recording, options.choices());
            return !roles.hasBreath()
                    && !roles.has(Role.BOX)
                    && !roles.has(Role.MOUTH)
                    && roles.questions().isEmpty();
        }
    }

    static ExportSummary write(Path file, FileOptions options, TableWriter csv) throws IOException {
        FileChoices choices = options.choices();
        try (SignalFile recording = SignalFiles.open(file, choices);
                ProgressLine progress = options.progress()) {
            ChannelRoles roles = new ChannelRoles(recording, choices);
            List<ChannelInfo> channels = recording.channels();
            List<ChannelRequest> picks = new ArrayList<>();
            for (int i = 0; i < channels.size(); i++) {
                if (i != roles.index(Role.TIME) && channels.get(i).content() != ChannelInfo.Content.TEXT) {
                    picks.add(ChannelRequest.survey(i));
                }
            }
            if (picks.isEmpty()) {
                throw new FormatException(file, "the file holds no signals; inspect lists its annotations");
            }
            BlockReader frames = new BlockReader(recording, picks, roles, choices);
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
            return new ExportSummary(rows, ReaderNotes.of(frames.notes()));
        }
    }

    private static String heading(ChannelInfo channel, int index) {
        String name = channel.name().isEmpty() ? "column " + (index + 1) : channel.name();
        ChannelInfo byName = ChannelInfo.of(name, "", channel.content());
        boolean namesUnit = byName.unit().equals(channel.unit())
                || (byName.knownUnit().isPresent() && byName.knownUnit().equals(channel.knownUnit()));
        return channel.unit().isEmpty() || namesUnit ? name : name + " (" + channel.unit() + ")";
    }
}
