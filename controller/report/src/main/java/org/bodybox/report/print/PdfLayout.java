package org.bodybox.report.print;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.outputdevice.helper.ExternalResourceControlPriority;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import com.openhtmltopdf.util.XRLog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Lays a page out with openhtmltopdf. Liberation Sans has the widths of the Helvetica that a browser would use. */
final class PdfLayout {
    private static final String FAMILY = "Liberation Sans";

    /** As in cmH₂O and N₂. They are printed on the line. */
    private static final Pattern NOT_IN_FONT = Pattern.compile("\\p{InSuperscriptsAndSubscripts}");

    /** Keeps PDFBox from scanning the machine's fonts, and from leaving a list of them in the home folder. */
    private static final class NoSystemFonts implements FontMapper {
        @Override
        public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(null, false);
        }

        @Override
        public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
            return new FontMapping<>(null, false);
        }

        @Override
        public CIDFontMapping getCIDFont(String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
            return new CIDFontMapping(null, null, false);
        }
    }

    private PdfLayout() {}

    static byte[] render(String html) throws IOException {
        XRLog.setLoggingEnabled(false);
        FontMappers.set(new NoSystemFonts());
        Document page = parse(NOT_IN_FONT
                .matcher(html)
                .replaceAll(match -> Normalizer.normalize(match.group(), Normalizer.Form.NFKC)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PDDocument pdf = new PDDocument()) {
            PDFont regular = font(pdf, "Regular");
            new PdfRendererBuilder()
                    .usePDDocument(pdf)
                    .useFont(new PDFontSupplier(regular), FAMILY, 400, FontStyle.NORMAL, true)
                    .useFont(new PDFontSupplier(font(pdf, "Bold")), FAMILY, 700, FontStyle.NORMAL, true)
                    .useSVGDrawer(new PdfPlots(pdf, regular))
                    .useExternalResourceAccessControl(
                            (address, type) -> false, ExternalResourceControlPriority.RUN_BEFORE_RESOLVING_URI)
                    .useReplacementText("?")
                    .withProducer("Bodybox")
                    .withW3cDocument(page, null)
                    .toStream(bytes)
                    .run();
        }
        return bytes.toByteArray();
    }

    private static Document parse(String html) throws IOException {
        try (InputStream style = resource("pdf.css")) {
            String xml = html.replaceFirst("<!DOCTYPE html>", "")
                    .replaceAll("(<meta [^>]*?)/?>", "$1/>")
                    .replace("</style>", new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style>");
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            Document page = parser.parse(new InputSource(new StringReader(xml)));
            // The library has no min-content, which makes a figure's note wrap at the width of its plot.
            NodeList figures = page.getElementsByTagName("figure");
            for (int i = 0; i < figures.getLength(); i++) {
                Element figure = (Element) figures.item(i);
                if (figure.getElementsByTagName("svg").item(0) instanceof Element plot) {
                    figure.setAttribute("style", "width: " + plot.getAttribute("width") + "px");
                }
            }
            return page;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(
                    "the report is damaged, or is not one of Bodybox's; 'bodybox amend --reanalyse' writes it again",
                    e);
        }
    }

    private static PDFont font(PDDocument pdf, String weight) throws IOException {
        try (InputStream file = resource("/liberation/LiberationSans-" + weight + ".ttf")) {
            return PDType0Font.load(pdf, file, true);
        }
    }

    private static InputStream resource(String name) {
        return Objects.requireNonNull(PdfLayout.class.getResourceAsStream(name), name);
    }
}
