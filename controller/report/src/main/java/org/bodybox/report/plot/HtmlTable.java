package org.bodybox.report.plot;

import java.util.Arrays;
import java.util.List;

/** A table whose heading repeats on each printed page. */
public final class HtmlTable {
    private final String alignment;
    private final Element head = Element.of("thead");
    private final Element body = Element.of("tbody");

    /** One letter a column: {@code l} for left, {@code r} for right. The headings may be left out. */
    public HtmlTable(String alignment, String... headings) {
        this(alignment, spans(headings));
    }

    public HtmlTable(String alignment, List<Element> headings) {
        this.alignment = alignment;
        if (!headings.isEmpty()) {
            head.add(cells("th", headings));
        }
    }

    public HtmlTable row(String... texts) {
        return row(spans(texts));
    }

    public HtmlTable row(List<Element> contents) {
        body.add(cells("td", contents));
        return this;
    }

    /** A subheading across all columns. */
    public HtmlTable group(String heading) {
        body.add(Element.of("tr")
                .styled("group")
                .add(Element.of("th", heading).attribute("colspan", alignment.length())));
        return this;
    }

    public Element element() {
        return Element.of("table").add(head, body);
    }

    private Element cells(String tag, List<Element> contents) {
        Element row = Element.of("tr");
        for (int i = 0; i < contents.size(); i++) {
            Element cell = Element.of(tag).add(contents.get(i));
            row.add(alignment.charAt(i) == 'r' ? cell.styled("r") : cell);
        }
        return row;
    }

    private static List<Element> spans(String... texts) {
        return Arrays.stream(texts).map(text -> Element.of("span", text)).toList();
    }
}
