package org.poolsweep.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes a table for the package booktabs, in which users' text stays text. */
final class Latex {
  private static final Map<Character, String> NAMED =
      Map.of(
          '\\',
          "textbackslash",
          '^',
          "textasciicircum",
          '~',
          "textasciitilde",
          '<',
          "textless",
          '>',
          "textgreater",
          '|',
          "textbar");

  /** What pdfLaTeX can set in its default encoding, besides ASCII. */
  private static final Pattern ACCENTED = Pattern.compile("[À-ÿ&&[^ÐÞðþ]]");

  private Latex() {}

  /** The note becomes a comment. */
  static String of(Listing table, String note) {
    int width = table.header().size();
    StringBuilder text = new StringBuilder();
    (note + "\nIt needs \\usepackage{booktabs}.")
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> text.append("% ").append(line).append('\n'));
    text.append(
        "\\begin{tabular}{%s}\n\\toprule\n"
            .formatted("l".repeat(table.keys()) + "r".repeat(width - table.keys())));
    text.append(row(table.header(), width)).append("\\midrule\n");
    for (Listing.Row row : table.rows()) {
      if (!row.heading().isEmpty()) {
        text.append("\\multicolumn{%s}{l}{%s} \\\\\n".formatted(width, escape(row.heading())));
      }
      text.append(row(row.cells(), table.keys()));
      if (!row.remark().isEmpty()) {
        text.append(
            "\\multicolumn{%s}{l}{\\footnotesize %s} \\\\\n"
                .formatted(width, escape(row.remark())));
      }
    }
    return text.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  /** The braces keep a leading bracket or star from being read as part of the line before. */
  private static String row(List<String> cells, int keys) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            i ->
                i < keys
                    ? escape(cells.get(i))
                    : escape(cells.get(i)).replaceAll("\\{-}(?=\\d)", "\\$-\\$"))
        .collect(joining(" & ", "{}", " \\\\\n"));
  }

  static String escape(String text) {
    return text.codePoints().mapToObj(Latex::escape).collect(joining());
  }

  private static String escape(int c) {
    String itself = Character.toString(c);
    if (c < ' ') {
      return " ";
    } else if (c >= 127) {
      // Only the engines that read Unicode can be trusted with the rest.
      return ACCENTED.matcher(itself).matches()
          ? itself
          : "\\ifdefined\\Umathcode %s\\else[U+%04X]\\fi{}".formatted(itself, c);
    } else if (NAMED.containsKey((char) c)) {
      return "\\" + NAMED.get((char) c) + "{}";
    }
    // The braces around the last few break up ligatures.
    return "{}$&#_%".contains(itself)
        ? "\\" + itself
        : c == '"' ? "\\texttt{\\char34}" : "-`'".contains(itself) ? "{" + itself + "}" : itself;
  }
}
