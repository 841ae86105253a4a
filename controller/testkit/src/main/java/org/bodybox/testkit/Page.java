package org.bodybox.testkit;

import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A part of a report, read back by an XML parser: its body is well formed. */
public record Page(Node node) {
    public static Page of(String html) {
        String body = html.substring(html.indexOf("<body>"), html.lastIndexOf("</html>"));
        try {
            return new Page(DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(body)))
                    .getDocumentElement());
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError(e);
        }
    }

    public List<Page> all(String xpath) {
        try {
            NodeList found =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, node, XPathConstants.NODESET);
            return IntStream.range(0, found.getLength())
                    .mapToObj(i -> new Page(found.item(i)))
                    .toList();
        } catch (XPathExpressionException e) {
            throw new AssertionError(e);
        }
    }

    public List<String> texts(String xpath) {
        return all(xpath).stream().map(Page::text).toList();
    }

    public String text() {
        return node.getTextContent();
    }

    public double number(String xpath) {
        return parse(texts(xpath).get(0));
    }

    public Page figure(String title) {
        return all("//figure[figcaption='" + title + "']/svg").get(0);
    }

    /** The pixels of a path. */
    public List<double[]> pixels() {
        return Arrays.stream(texts("@d").get(0).split("[M ]", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> Arrays.stream(pair.split(",", -1))
                        .mapToDouble(Page::parse)
                        .toArray())
                .toList();
    }

    /** A path of this plot as a reader would take it off the axes, by their tick labels. */
    public List<double[]> read(Page path) {
        DoubleUnaryOperator x = axis(all("line[@class and @x1=@x2]"), "@x1");
        DoubleUnaryOperator y = axis(all("line[@class and @y1=@y2]"), "@y1");
        return path.pixels().stream()
                .map(pixel -> new double[] {x.applyAsDouble(pixel[0]), y.applyAsDouble(pixel[1])})
                .toList();
    }

    private static DoubleUnaryOperator axis(List<Page> grid, String position) {
        Page first = grid.get(0);
        Page last = grid.get(grid.size() - 1);
        String label = "following-sibling::text[1]";
        double from = first.number(position);
        double value = first.number(label);
        double perPixel = (last.number(label) - value) / (last.number(position) - from);
        return pixel -> value + (pixel - from) * perPixel;
    }

    private static double parse(String number) {
        return Double.parseDouble(number.replace('−', '-'));
    }
}
