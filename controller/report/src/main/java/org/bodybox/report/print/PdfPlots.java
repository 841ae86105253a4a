package org.bodybox.report.print;

import com.openhtmltopdf.css.sheet.FontFaceRule;
import com.openhtmltopdf.css.style.CssContext;
import com.openhtmltopdf.extend.OutputDevice;
import com.openhtmltopdf.extend.SVGDrawer;
import com.openhtmltopdf.layout.SharedContext;
import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PdfBoxOutputDevice;
import com.openhtmltopdf.render.Box;
import com.openhtmltopdf.render.RenderingContext;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDFormContentStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Element;

/**
 * Places each of a page's plots in the PDF. The library's own way is Batik, which needs the system's fonts and turns
 * text into outlines. Our plots use so little of SVG that {@link SvgPainter} draws them directly.
 */
record PdfPlots(PDDocument pdf, PDFont font) implements SVGDrawer {
    private static final float POINTS_A_PIXEL = 0.75f;

    @Override
    public SVGImage buildSVGImage(
            Element svg, Box box, CssContext context, double cssWidth, double cssHeight, double dotsPerPixel) {
        float width = Float.parseFloat(svg.getAttribute("width"));
        float height = Float.parseFloat(svg.getAttribute("height"));
        return new SVGImage() {
            @Override
            public int getIntrinsicWidth() {
                return (int) (width * dotsPerPixel);
            }

            @Override
            public int getIntrinsicHeight() {
                return (int) (height * dotsPerPixel);
            }

            @Override
            public void drawSVG(OutputDevice device, RenderingContext unused, double x, double y) {
                Rectangle place = new Rectangle((int) x, (int) y, getIntrinsicWidth(), getIntrinsicHeight());
                ((PdfBoxOutputDevice) device)
                        .drawPdfAsImage(draw(svg, width, height), place, place.width, place.height);
            }
        };
    }

    private PDFormXObject draw(Element svg, float width, float height) {
        PDFormXObject form = new PDFormXObject(pdf);
        form.setResources(new PDResources());
        form.setBBox(new PDRectangle(width * POINTS_A_PIXEL, height * POINTS_A_PIXEL));
        try (PDFormContentStream out = new PDFormContentStream(form)) {
            // SVG counts pixels down from the top, and PDF points up from the bottom.
            out.transform(new Matrix(POINTS_A_PIXEL, 0, 0, -POINTS_A_PIXEL, 0, height * POINTS_A_PIXEL));
            new SvgPainter(out, font).paint(svg);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return form;
    }

    @Override
    public void importFontFaceRules(List<FontFaceRule> rules, SharedContext context) {}

    @Override
    public void addFontFile(File file, String family, Integer weight, FontStyle style) {}

    @Override
    public void close() {}
}
