package org.poolsweep.chart;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.util.SVGConstants;
import org.poolsweep.text.Numbers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A sheet as SVG, with its text kept as text. */
public final class Svg {
  private static final String CLIP = "clip-path";

  private Svg() {}

  public static byte[] of(Sheet sheet, String title, Fonts fonts) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setPrecision(1);
      context.setComment(null);
      Surface surface = new Surface(context);
      surface.setSVGCanvasSize(new Dimension(sheet.width(), sheet.height()));
      sheet.draw(surface);

      Element root = surface.getRoot();
      root.setAttribute("viewBox", "0 0 " + sheet.width() + " " + sheet.height());
      tidy(root, surface.textWidths, fonts);
      Element name = document.createElementNS(SVGConstants.SVG_NAMESPACE_URI, "title");
      name.setTextContent(title);
      root.insertBefore(name, root.getFirstChild());

      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(bytes));
      bytes.write('\n');
      return bytes.toByteArray();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException("cannot write SVG", e);
    }
  }

  private static void tidy(Element root, List<Double> textWidths, Fonts fonts) {
    NodeList list = root.getElementsByTagName("*");
    List<Element> elements = new ArrayList<>();
    for (int i = 0, length = list.getLength(); i < length; i++) {
      elements.add((Element) list.item(i));
    }
    int texts = 0;
    for (Element element : elements) {
      // Batik repeats these all over; the root's values serve.
      for (String hint : List.of("font-family", "text-rendering", "shape-rendering", "xml:space")) {
        element.removeAttribute(hint);
      }
      if (element.getTagName().equals("text")) {
        // A viewer without our font must still keep each text inside the room it was given.
        element.setAttribute("textLength", Numbers.fixed(textWidths.get(texts++), 1));
      }
      if (element.hasAttribute(CLIP) && !element.hasAttribute("transform")) {
        shareClip(element);
      }
    }
    root.setAttribute("font-family", "'" + fonts.family() + "', Verdana, sans-serif");
    root.setAttribute("text-rendering", "geometricPrecision");
  }

  /** Batik names the clip on every element; neighbours can share it through a group. */
  private static void shareClip(Element element) {
    String clip = element.getAttribute(CLIP);
    element.removeAttribute(CLIP);
    if (element.getPreviousSibling() instanceof Element group
        && group.getTagName().equals("g")
        && group.getAttribute(CLIP).equals(clip)) {
      group.appendChild(element);
    } else {
      Element wrapper = element.getOwnerDocument().createElementNS(element.getNamespaceURI(), "g");
      wrapper.setAttribute(CLIP, clip);
      element.getParentNode().replaceChild(wrapper, element);
      wrapper.appendChild(element);
    }
  }

  /** Batik's surface, remembering how wide each text was. */
  private static final class Surface extends SVGGraphics2D {
    final List<Double> textWidths = new ArrayList<>();

    Surface(SVGGeneratorContext context) {
      super(context, false);
    }

    @Override
    public void drawString(String text, float x, float y) {
      textWidths.add(Fonts.width(text, getFont()));
      super.drawString(text, x, y);
    }
  }
}
