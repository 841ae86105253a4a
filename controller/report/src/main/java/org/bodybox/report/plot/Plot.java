package org.bodybox.report.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.bodybox.report.plot.Axis.Scale;
import org.bodybox.report.plot.Svg.Anchor;

/** An x-y plot. Its axes grow to hold every mark, so nothing is clipped. Marks are drawn in the order given. */
public final class Plot {
    private static final int TOP = 6;
    private static final int RIGHT = 10;
    private static final int BOTTOM = 30;
    private static final int KEY_ROW = 13;
    private static final int KEY_SAMPLE = 16;
    /** Points closer than this many pixels to the last one drawn add bytes and no detail. */
    private static final double RESOLUTION = 0.7;

    private final int width;
    private final int height;
    private final Axis x;
    private final Axis y;
    private final List<BiFunction<Scale, Scale, Element>> marks = new ArrayList<>();
    private final Map<String, Pen> keys = new LinkedHashMap<>();

    /** The size is in pixels, without the key. A title carries its unit: {@code "Flow (L/s)"}. */
    public Plot(int width, int height, String xTitle, String yTitle) {
        this.width = width;
        this.height = height;
        this.x = new Axis(xTitle);
        this.y = new Axis(yTitle);
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    /** A curve, broken wherever a value is not finite. */
    public Plot line(double[] xs, double[] ys, Pen pen) {
        return mark(xs, ys, (sx, sy) -> pen.stroke(path(xs, ys, sx, sy)));
    }

    public Plot segment(double x1, double y1, double x2, double y2, Pen pen) {
        return line(new double[] {x1, x2}, new double[] {y1, y2}, pen);
    }

    /** Shades what the curve encloses. */
    public Plot area(double[] xs, double[] ys, Pen pen) {
        return mark(xs, ys, (sx, sy) -> pen.fill(path(xs, ys, sx, sy)));
    }

    public Plot points(double[] xs, double[] ys, Pen pen) {
        return mark(xs, ys, (sx, sy) -> {
            Element group = pen.fill(Element.of("g"));
            for (int i = 0; i < xs.length; i++) {
                if (Double.isFinite(xs[i] + ys[i])) {
                    group.add(Svg.dot(sx.pixel(xs[i]), sy.pixel(ys[i]), 1.8 * pen.width()));
                }
            }
            return group;
        });
    }

    public Plot point(double atX, double atY, Pen pen) {
        return points(new double[] {atX}, new double[] {atY}, pen);
    }

    /** A line across the whole plot. */
    public Plot horizontal(double atY, Pen pen) {
        y.include(atY);
        return markIf(
                atY, (sx, sy) -> pen.stroke(Svg.line(sx.lowPixel(), sy.pixel(atY), sx.highPixel(), sy.pixel(atY))));
    }

    public Plot vertical(double atX, Pen pen) {
        x.include(atX);
        return markIf(
                atX, (sx, sy) -> pen.stroke(Svg.line(sx.pixel(atX), sy.lowPixel(), sx.pixel(atX), sy.highPixel())));
    }

    /** Text beside a point and just above it, moved as far as is needed to stay in the frame. */
    public Plot label(double atX, double atY, String text, Anchor anchor, Pen pen) {
        return label(atX, atY, -3, text, anchor, pen);
    }

    public Plot labelBelow(double atX, double atY, String text, Anchor anchor, Pen pen) {
        return label(atX, atY, 10, text, anchor, pen);
    }

    private Plot label(double atX, double atY, double drop, String text, Anchor anchor, Pen pen) {
        x.include(atX);
        y.include(atY);
        return markIf(atX + atY, (sx, sy) -> {
            double length = Svg.textWidth(text);
            double before = anchor == Anchor.START ? 0 : anchor == Anchor.END ? length : length / 2;
            double gap = anchor == Anchor.START ? 4 : anchor == Anchor.END ? -4 : 0;
            double least = Math.min(sx.lowPixel(), sx.highPixel()) + before + 2;
            double at = Math.max(least, Math.min(width - RIGHT - 2 - length + before, sx.pixel(atX) + gap));
            return pen.fill(Svg.text(at, Math.max(TOP + 10, sy.pixel(atY) + drop), text, anchor))
                    .styled("halo");
        });
    }

    /** An entry in the key beneath the plot. */
    public Plot key(String text, Pen pen) {
        keys.put(text, pen);
        return this;
    }

    public Element svg() {
        Scale sy = y.scale(height - BOTTOM, TOP, 22);
        double left = 19
                + sy.ticks().stream()
                        .mapToDouble(tick -> Svg.textWidth(sy.label(tick)))
                        .max()
                        .orElse(0);
        Scale sx = x.scale(left, width - RIGHT, 30);
        Element key = Element.of("g");
        int keyHeight = drawKey(key);
        Element svg = Svg.canvas(width, height + keyHeight, y.title() + " against " + x.title());
        drawAxes(svg, sx, sy, left);
        marks.forEach(mark -> svg.add(mark.apply(sx, sy)));
        return svg.add(key);
    }

    private void drawAxes(Element svg, Scale sx, Scale sy, double left) {
        double right = width - RIGHT;
        double bottom = height - BOTTOM;
        for (double tick : sx.ticks()) {
            double at = sx.pixel(tick);
            svg.add(Svg.line(at, TOP, at, bottom).styled(tick == 0 ? "zero" : "grid"));
            svg.add(Svg.text(at, bottom + 12, sx.label(tick), Anchor.MIDDLE));
        }
        for (double tick : sy.ticks()) {
            double at = sy.pixel(tick);
            svg.add(Svg.line(left, at, right, at).styled(tick == 0 ? "zero" : "grid"));
            svg.add(Svg.text(left - 4, at + 3, sy.label(tick), Anchor.END));
        }
        svg.add(
                Svg.box(left, TOP, right, bottom).styled("frame"),
                Svg.text((left + right) / 2, height - 5, x.title(), Anchor.MIDDLE),
                Svg.text(-(TOP + bottom) / 2, 10, y.title(), Anchor.MIDDLE).attribute("transform", "rotate(-90)"));
    }

    private int drawKey(Element group) {
        double at = width;
        int rows = 0;
        for (Map.Entry<String, Pen> key : keys.entrySet()) {
            double length = KEY_SAMPLE + 3 + Svg.textWidth(key.getKey());
            if (at + length > width) {
                rows++;
                at = 4;
            }
            double baseline = height + rows * KEY_ROW - 4;
            group.add(key.getValue().stroke(Svg.line(at, baseline - 3, at + KEY_SAMPLE, baseline - 3)));
            group.add(Svg.text(at + KEY_SAMPLE + 3, baseline, key.getKey(), Anchor.START));
            at += length + 6;
        }
        return rows * KEY_ROW;
    }

    private Plot mark(double[] xs, double[] ys, BiFunction<Scale, Scale, Element> mark) {
        if (xs.length != ys.length) {
            throw new IllegalArgumentException(xs.length + " x values for " + ys.length + " y values");
        }
        x.include(xs);
        y.include(ys);
        marks.add(mark);
        return this;
    }

    private Plot markIf(double position, BiFunction<Scale, Scale, Element> mark) {
        if (Double.isFinite(position)) {
            marks.add(mark);
        }
        return this;
    }

    private static Element path(double[] xs, double[] ys, Scale sx, Scale sy) {
        StringBuilder path = new StringBuilder();
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < xs.length; i++) {
            double px = sx.pixel(xs[i]);
            double py = sy.pixel(ys[i]);
            if (!Double.isFinite(px + py)) {
                lastX = Double.NaN;
            } else if (Double.isNaN(lastX) || i == xs.length - 1 || Math.hypot(px - lastX, py - lastY) >= RESOLUTION) {
                path.append(Double.isNaN(lastX) ? 'M' : ' ');
                path.append(Element.coordinate(px)).append(',').append(Element.coordinate(py));
                lastX = px;
                lastY = py;
            }
        }
        return Element.of("path").attribute("d", path.toString());
    }
}
