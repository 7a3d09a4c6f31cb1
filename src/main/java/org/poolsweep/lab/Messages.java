package org.poolsweep.lab;

import java.util.function.Consumer;
import org.poolsweep.text.Numbers;

/** Where the user is told, line by line, what was done and what deserves a second look. */
public record Messages(Consumer<String> lines) {
  void note(String text) {
    lines.accept(text);
  }

  void warn(String text) {
    lines.accept("warning: " + text);
  }

  /** A setting, to four digits. */
  static String shown(double value) {
    return Numbers.brief(value, 4);
  }
}
