package org.bodybox.report.print;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** A page as the bytes of a file. */
public final class Printed {
    private Printed() {}

    /** A PDF if the file's name ends so, and else the HTML itself. */
    public static byte[] bytes(String html, Path file) throws IOException {
        boolean pdf = file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf");
        return pdf ? pdf(html) : html.getBytes(StandardCharsets.UTF_8);
    }

    /** A4, with vector plots and embedded fonts. The page must be one that Bodybox wrote. */
    public static byte[] pdf(String html) throws IOException {
        try {
            return PdfLayout.render(html);
        } catch (NoClassDefFoundError e) {
            throw new IOException("the board's package has no PDF library; write .html, or use the laptop archive", e);
        }
    }
}
