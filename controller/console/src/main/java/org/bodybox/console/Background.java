package org.bodybox.console;

import org.bodybox.host.archive.ExaminationFolder;
import org.bodybox.host.archive.ExaminationLabel;
import org.bodybox.host.results.Identity;
import org.bodybox.host.session.SaveJob;

/** Slow work that the host loop asks for and must not wait for. */
interface Background {
    /** For a console with no page and no practice system. */
    Background NONE = new Background() {};

    /** The short name of the practice system that has asked for this patient; else empty. */
    default String requester(Identity identity) {
        return "";
    }

    default void begun(ExaminationLabel label) {}

    /** The console has joined an examination under way, whose earlier curves it has not seen. */
    default void joined(ExaminationLabel label, SaveJob job) {}

    default void saved(ExaminationFolder folder) {}
}
