package org.bodybox.report.plot;

/**
 * How a mark is drawn. The colours stay apart for colour-blind readers; dashes keep marks apart in a grey print.
 *
 * @param dashes an SVG dash array, empty for a solid line
 */
public record Pen(String colour, double width, String dashes, double opacity) {
    public static final Pen BLUE = solid("#0b5fa5");
    public static final Pen ORANGE = solid("#d55e00");
    public static final Pen GREEN = solid("#00845f");
    public static final Pen PURPLE = solid("#a04c8c");
    public static final Pen GREY = solid("#7b8590");
    public static final Pen BLACK = solid("#1c2430");

    private static Pen solid(String colour) {
        return new Pen(colour, 1.4, "", 1);
    }

    public Pen wide(double pixels) {
        return new Pen(colour, pixels, dashes, opacity);
    }

    public Pen dashed() {
        return new Pen(colour, width, "5 3", opacity);
    }

    public Pen dotted() {
        return new Pen(colour, width, "1.5 2.5", opacity);
    }

    public Pen faint(double share) {
        return new Pen(colour, width, dashes, share);
    }

    /** Draws the shape's outline with this pen. */
    public Element stroke(Element shape) {
        shape.attribute("fill", "none").attribute("stroke", colour).attribute("stroke-width", width);
        return faded(dashes.isEmpty() ? shape : shape.attribute("stroke-dasharray", dashes));
    }

    /** Fills the shape with this pen's colour. */
    public Element fill(Element shape) {
        return faded(shape.attribute("fill", colour));
    }

    private Element faded(Element shape) {
        return opacity < 1 ? shape.attribute("opacity", Double.toString(opacity)) : shape;
    }
}
