package org.poolsweep.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** A sheet as a PDF of one page. Its text is drawn as outlines, so it needs no font. */
public final class Pdf {
  private Pdf() {}

  public static byte[] of(Sheet sheet) {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(sheet.width(), sheet.height()));
      document.addPage(page);
      // Otherwise it is the time of day.
      document.setDocumentId(0L);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, sheet.width(), sheet.height());
      sheet.draw(g);
      g.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
