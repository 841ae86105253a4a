package org.bodybox.report.plot;

import java.util.List;
import java.util.Set;

/** An HTML or SVG element. Text and attribute values are always escaped: there is no way to add raw markup. */
public final class Element {
    private static final Set<String> VOID_TAGS = Set.of("br", "meta");

    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final StringBuilder content = new StringBuilder();

    private Element(String tag) {
        this.tag = tag;
    }

    public static Element of(String tag) {
        return new Element(tag);
    }

    public static Element of(String tag, String text) {
        return new Element(tag).text(text);
    }

    public Element attribute(String name, String value) {
        attributes.append(' ').append(name).append("=\"");
        escape(value, attributes);
        attributes.append('"');
        return this;
    }

    /** A coordinate or length, to a tenth of a pixel. */
    public Element attribute(String name, double value) {
        return attribute(name, coordinate(value));
    }

    /** Sets the CSS classes. */
    public Element styled(String classes) {
        return attribute("class", classes);
    }

    public Element text(String text) {
        escape(text, content);
        return this;
    }

    /** Appends the children as they are now; later changes to them are not seen. */
    public Element add(Element... children) {
        return add(List.of(children));
    }

    public Element add(List<Element> children) {
        children.forEach(content::append);
        return this;
    }

    @Override
    public String toString() {
        String start = "<" + tag + attributes + ">";
        return VOID_TAGS.contains(tag) ? start : start + content + "</" + tag + ">";
    }

    static String coordinate(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    private static void escape(String text, StringBuilder out) {
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                case '\n' -> out.append('\n');
                default -> out.appendCodePoint(isPrintable(c) ? c : ' ');
            }
        });
    }

    /** Half a surrogate pair has no UTF-8 form, and XML, which a PDF is made from, forbids the last two. */
    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
    }
}
