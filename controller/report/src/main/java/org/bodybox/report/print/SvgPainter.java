package org.bodybox.report.print;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDFormContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Draws the part of SVG that {@code report.plot} writes. The sizes and the classes' colours are those of a4.css. */
record SvgPainter(PDFormContentStream out, PDFont font) {
    private static final float TEXT_PIXELS = 9.5f;
    private static final Map<String, String> STROKE_OF_CLASS =
            Map.of("grid", "#e6e9ed", "zero", "#9aa3ad", "frame", "#7b8590");
    private static final Pattern PATH_STEP = Pattern.compile("([MLlvz ])([-0-9.]*),?([-0-9.]*)");

    /** How far a Bézier curve's control points lie from its ends in a quarter circle, in radii. */
    private static final float QUARTER_CIRCLE = 0.5523f;

    void paint(Element svg) throws IOException {
        out.setLineJoinStyle(1);
        paintChildren(svg, "#1c2430");
    }

    private void paintChildren(Element parent, String inheritedFill) throws IOException {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element shape) {
                out.saveGraphicsState();
                paintShape(shape, shape.hasAttribute("fill") ? shape.getAttribute("fill") : inheritedFill);
                out.restoreGraphicsState();
            }
        }
    }

    private void paintShape(Element shape, String fill) throws IOException {
        if (shape.hasAttribute("opacity")) {
            PDExtendedGraphicsState faded = new PDExtendedGraphicsState();
            faded.setStrokingAlphaConstant(number(shape, "opacity"));
            faded.setNonStrokingAlphaConstant(number(shape, "opacity"));
            out.setGraphicsStateParameters(faded);
        }
        switch (shape.getTagName()) {
            case "g" -> paintChildren(shape, fill);
            case "text" -> text(shape, fill);
            default -> {
                String stroke = STROKE_OF_CLASS.getOrDefault(shape.getAttribute("class"), shape.getAttribute("stroke"));
                if (stroke.isEmpty()) {
                    out.setNonStrokingColor(channel(fill, 0), channel(fill, 1), channel(fill, 2));
                    outline(shape);
                    out.fill();
                } else {
                    takePen(shape, stroke);
                    outline(shape);
                    out.stroke();
                }
            }
        }
    }

    private void takePen(Element shape, String colour) throws IOException {
        out.setStrokingColor(channel(colour, 0), channel(colour, 1), channel(colour, 2));
        out.setLineWidth(shape.hasAttribute("stroke-width") ? number(shape, "stroke-width") : 0.8f);
        String[] dashes = shape.getAttribute("stroke-dasharray").split(" ", -1);
        if (dashes.length == 2) {
            out.setLineDashPattern(new float[] {Float.parseFloat(dashes[0]), Float.parseFloat(dashes[1])}, 0);
        }
    }

    private void outline(Element shape) throws IOException {
        switch (shape.getTagName()) {
            case "line" -> {
                out.moveTo(number(shape, "x1"), number(shape, "y1"));
                out.lineTo(number(shape, "x2"), number(shape, "y2"));
            }
            case "rect" ->
                out.addRect(number(shape, "x"), number(shape, "y"), number(shape, "width"), number(shape, "height"));
            case "circle" -> circle(number(shape, "cx"), number(shape, "cy"), number(shape, "r"));
            case "path" -> path(shape.getAttribute("d"));
            default -> throw new IllegalArgumentException("a plot has the unknown shape " + shape.getTagName());
        }
    }

    private void circle(float x, float y, float r) throws IOException {
        float k = QUARTER_CIRCLE * r;
        out.moveTo(x + r, y);
        out.curveTo(x + r, y + k, x + k, y + r, x, y + r);
        out.curveTo(x - k, y + r, x - r, y + k, x - r, y);
        out.curveTo(x - r, y - k, x - k, y - r, x, y - r);
        out.curveTo(x + k, y - r, x + r, y - k, x + r, y);
    }

    private void path(String steps) throws IOException {
        float x = 0;
        float y = 0;
        out.moveTo(0, 0);
        for (Matcher step = PATH_STEP.matcher(steps); step.find(); ) {
            char command = step.group(1).charAt(0);
            if (command == 'z') {
                out.closePath();
                continue;
            }
            float first = Float.parseFloat(step.group(2));
            if (command == 'v') {
                y += first;
            } else {
                x = first + (command == 'l' ? x : 0);
                y = Float.parseFloat(step.group(3)) + (command == 'l' ? y : 0);
            }
            if (command == 'M') {
                out.moveTo(x, y);
            } else {
                out.lineTo(x, y);
            }
        }
    }

    private void text(Element shape, String fill) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int character : shape.getTextContent().codePoints().toArray()) {
            text.append(inFont(Character.toString(character)));
        }
        float width = font.getStringWidth(text.toString()) / 1000 * TEXT_PIXELS;
        String anchor = shape.getAttribute("text-anchor");
        float x = number(shape, "x") - (anchor.equals("end") ? width : anchor.equals("middle") ? width / 2 : 0);
        if (shape.hasAttribute("transform")) {
            out.transform(Matrix.getRotateInstance(-Math.PI / 2, 0, 0));
        }
        out.setNonStrokingColor(channel(fill, 0), channel(fill, 1), channel(fill, 2));
        out.setStrokingColor(1f, 1f, 1f);
        out.setLineWidth(2.5f);
        boolean halo = shape.getAttribute("class").equals("halo");
        for (RenderingMode mode :
                halo ? List.of(RenderingMode.STROKE, RenderingMode.FILL) : List.of(RenderingMode.FILL)) {
            out.beginText();
            out.setFont(font, TEXT_PIXELS);
            out.setRenderingMode(mode);
            out.setTextMatrix(new Matrix(1, 0, 0, -1, x, number(shape, "y")));
            out.showText(text.toString());
            out.endText();
        }
    }

    private String inFont(String character) throws IOException {
        try {
            font.encode(character);
            return character;
        } catch (IllegalArgumentException noGlyph) {
            return "?";
        }
    }

    /** The red, green or blue of {@code #rrggbb}, from 0 to 1. */
    private static float channel(String colour, int which) {
        return Integer.parseInt(colour.substring(1 + 2 * which, 3 + 2 * which), 16) / 255f;
    }

    private static float number(Element shape, String name) {
        return Float.parseFloat(shape.getAttribute(name));
    }
}
