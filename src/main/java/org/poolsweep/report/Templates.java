package org.poolsweep.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/** The pages' templates and scripts, which are resources. */
final class Templates {
  private Templates() {}

  /** Mustache escapes every value that is not in triple braces. */
  static byte[] fill(String template, Map<String, Object> values) {
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(text(template)), template)
        .execute(html, values);
    return html.toString().getBytes(UTF_8);
  }

  static String text(String name) {
    try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
