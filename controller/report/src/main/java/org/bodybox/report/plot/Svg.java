package org.bodybox.report.plot;

/** SVG shapes in pixels, for drawings that are not an x-y {@link Plot}. A {@link Pen} gives them their look. */
public final class Svg {
    /** Which part of a text stands at its position. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    private Svg() {}

    /** An empty drawing; {@code description} is what a screen reader says for it. */
    public static Element canvas(int width, int height, String description) {
        return Element.of("svg")
                .attribute("viewBox", "0 0 " + width + " " + height)
                .attribute("width", width)
                .attribute("height", height)
                .attribute("role", "img")
                .attribute("aria-label", description);
    }

    public static Element line(double x1, double y1, double x2, double y2) {
        return Element.of("line")
                .attribute("x1", x1)
                .attribute("y1", y1)
                .attribute("x2", x2)
                .attribute("y2", y2);
    }

    /** The rectangle between two opposite corners. */
    public static Element box(double x1, double y1, double x2, double y2) {
        return Element.of("rect")
                .attribute("x", Math.min(x1, x2))
                .attribute("y", Math.min(y1, y2))
                .attribute("width", Math.abs(x2 - x1))
                .attribute("height", Math.abs(y2 - y1));
    }

    public static Element dot(double x, double y, double radius) {
        return Element.of("circle").attribute("cx", x).attribute("cy", y).attribute("r", radius);
    }

    /** Text whose baseline is at {@code y}. */
    public static Element text(double x, double y, String text, Anchor anchor) {
        Element element = Element.of("text", text).attribute("x", x).attribute("y", y);
        return anchor == Anchor.START
                ? element
                : element.attribute("text-anchor", anchor == Anchor.END ? "end" : "middle");
    }

    /** A generous estimate, as the reader's font is not known. */
    public static double textWidth(String text) {
        return 5.3 * text.length();
    }
}
