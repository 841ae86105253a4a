package org.bodybox.service.inspect;

import java.nio.file.Path;
import java.util.List;
import org.bodybox.dsp.Settings;
import org.bodybox.recording.signal.FileSurvey;

/** All that {@code inspect} prints. */
record Inspection(
        Path file,
        String format,
        FileSurvey survey,
        Settings settings,
        SuggestedCommand suggestion,
        List<String> warnings) {}
