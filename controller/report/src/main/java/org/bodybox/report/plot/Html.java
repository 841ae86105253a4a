package org.bodybox.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;

/**
 * A self-contained A4 page and its usual parts. The style sheet has the classes {@code pass}, {@code fail},
 * {@code caution}, {@code note} (small print), {@code typed} (a user's text), {@code columns} (children side by side)
 * and {@code sheet} (starts a printed page).
 */
public final class Html {
    /** The width of the printed area in CSS pixels: plots whose widths add up to it fill a row at full size. */
    public static final int PAGE_WIDTH = 700;

    private static final int FOOTER_CHARACTERS = 110;

    private Html() {}

    /** The whole document, with its title at the foot of each printed page. It may run no script and fetch nothing. */
    public static String page(String title, List<Element> body) {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head>"
                + Element.of("meta").attribute("charset", "utf-8")
                + Element.of("meta")
                        .attribute("http-equiv", "Content-Security-Policy")
                        .attribute("content", "default-src 'none'; style-src 'unsafe-inline'")
                + Element.of("meta").attribute("name", "viewport").attribute("content", "width=device-width")
                + Element.of("title", title)
                + "\n<style>\n" + styleSheet() + footer(title) + "</style></head>\n"
                + Element.of("body").add(Element.of("main").add(body))
                + "\n</html>\n";
    }

    /** A heading with its content, kept on one printed page if it fits. */
    public static Element section(String heading, Element... content) {
        return Element.of("section").add(Element.of("h2", heading)).add(content);
    }

    /** A plot under its title, with small print beneath unless {@code note} is empty. */
    public static Element figure(String title, Element svg, String note) {
        Element figure = Element.of("figure").add(Element.of("figcaption", title), svg);
        return note.isEmpty() ? figure : figure.add(note(note));
    }

    public static Element columns(Element... children) {
        return Element.of("div").styled("columns").add(children);
    }

    public static Element note(String text) {
        return Element.of("p", text).styled("note");
    }

    public static Element list(List<String> items) {
        return Element.of("ul")
                .add(items.stream().map(item -> Element.of("li", item)).toList());
    }

    /** A number with a true minus sign and no negative zero; a dash if it is not finite. */
    public static String number(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString()
                .replace('-', '−');
    }

    /** Every character is written as its code, so no title can end the string or the style sheet. */
    private static String footer(String title) {
        StringBuilder escaped = new StringBuilder();
        title.codePoints()
                .limit(FOOTER_CHARACTERS)
                .forEach(c -> escaped.append('\\').append(Integer.toHexString(Character.isISOControl(c) ? ' ' : c)));
        return "@page { @bottom-left { content: \"" + escaped
                + "\"; font: 9px \"Liberation Sans\", Helvetica, Arial, sans-serif; } }\n";
    }

    private static String styleSheet() {
        try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream("a4.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
