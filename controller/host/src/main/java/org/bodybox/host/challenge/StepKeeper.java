package org.bodybox.host.challenge;

import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.replay.AnalyzedFile;
import org.bodybox.host.session.LiveExamination;

/** What a front end does for each examination of a challenge. */
public interface StepKeeper {
    /** The examination's own report. */
    String report(AnalyzedFile analyzed, ExaminationLabel label);

    /** On the loop's thread, as an examination begins. True if the front end saves it, as it does any other. */
    default boolean follow(LiveExamination begun, ExaminationLabel label) {
        return false;
    }
}
