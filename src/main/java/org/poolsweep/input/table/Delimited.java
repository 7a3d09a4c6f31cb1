package org.poolsweep.input.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.poolsweep.text.BadInputException;

/** Finds what separates the cells of a text table, and splits it. */
final class Delimited {
  /** In order of preference: a comma is the likeliest to be part of a value. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  /** Stands for "one cell per line": decoded text never holds it. */
  private static final char NONE = '\0';

  private static final int SNIFFED_LINES = 200; // A judgement: past any run details.
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"\\n])\"?[,;\\t ]*\\n");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** The header of suggested pools, which may be appended to a file of any separator. */
  private static final Pattern APPENDED =
      Pattern.compile("(?m)(?:^|(?<=[\\p{Alnum}]))pool,sample$");

  private static final Pattern JSON =
      Pattern.compile("\\s*+(\\[\\s*+([\\[{\"\\]]|\\d++\\s*+[,\\]])|\\{\\s*+[\"}])");
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html)");

  private Delimited() {}

  static void read(String file, String text, InputTable.Content content, InputTable.Builder table) {
    checkIsTable(file, text);
    Matcher hint = EXCEL_HINT.matcher(text);
    int start = hint.lookingAt() ? hint.end() : 0;
    char separator =
        start > 0 ? hint.group(1).charAt(0) : separator(fromBlock(text, content), content);
    int line = start > 0 ? 2 : 1;
    Matcher appended = APPENDED.matcher(text);
    int firstLineEnd = text.indexOf('\n', start);
    if (content == InputTable.Content.POOLS && firstLineEnd >= 0) {
      appended.region(firstLineEnd, text.length());
      while (appended.find()) {
        String part = text.substring(start, appended.start());
        split(file, part, separator, line, table);
        line += (int) part.chars().filter(c -> c == '\n').count();
        start = appended.start();
        separator = ',';
      }
    }
    split(file, text.substring(start), separator, line, table);
  }

  private static void checkIsTable(String file, String text) {
    String end = text.stripTrailing();
    boolean json = JSON.matcher(text).lookingAt() && (end.endsWith("]") || end.endsWith("}"));
    if (json || MARKUP.matcher(text).lookingAt()) {
      throw new BadInputException(
          "%s:1: this is %s, which is not read; save it as a table, in CSV or .xlsx"
              .formatted(file, json ? "JSON" : "XML or HTML"));
    }
  }

  /** The text from the block that is named for the content, if there is one. */
  private static String fromBlock(String text, InputTable.Content content) {
    Matcher block = InputRow.BLOCK.matcher(text);
    while (block.find()) {
      if (content.isName(block.group(1))
          && (block.start() == 0 || text.charAt(block.start() - 1) == '\n')) {
        return text.substring(block.start());
      }
    }
    return text;
  }

  /** The separator of the first header or, failing that, the one found on most lines. */
  private static char separator(String text, InputTable.Content content) {
    List<String> lines = text.lines().filter(l -> !l.isBlank()).limit(SNIFFED_LINES).toList();
    boolean loneHeading = false;
    for (String line : lines) {
      String head = line.substring(0, Math.min(line.length(), 1000));
      for (char separator : SEPARATORS) {
        String[] cells = head.split(Pattern.quote(String.valueOf(separator)), -1);
        if (Arrays.stream(cells).filter(Heading::isKnown).count() > 1) {
          return separator;
        }
      }
      loneHeading |=
          Heading.isKnown(head) && head.chars().noneMatch(c -> SEPARATORS.contains((char) c));
    }
    if (loneHeading && content.mayBeOneColumn) {
      return NONE;
    }
    char best = NONE;
    long most = 0;
    List<String> bare = lines.stream().map(line -> QUOTED.matcher(line).replaceAll("x")).toList();
    for (char separator : SEPARATORS) {
      long count = bare.stream().filter(line -> line.indexOf(separator) >= 0).count();
      // A title with a comma must not outvote semicolons between decimal commas.
      if (count > most + most / 2) {
        best = separator;
        most = count;
      }
    }
    if (2 * most >= lines.size()) {
      return best;
    }
    long spaced = bare.stream().filter(line -> line.strip().contains(" ")).count();
    return content != InputTable.Content.SAMPLES
            && content != InputTable.Content.POSITIVES
            && 2 * spaced > lines.size()
            && !text.contains(" %")
        ? ' '
        : best;
  }

  private static void split(
      String file, String text, char separator, int firstLine, InputTable.Builder table) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    checkSize(text, separator, firstLine, table);
    int line = firstLine;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
        List<String> cells = Arrays.asList(records.next().values());
        table.add(
            line, separator == ' ' ? cells.stream().filter(c -> !c.isEmpty()).toList() : cells);
        line = firstLine + (int) parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file + ":" + line + ": a quote is not closed, or text follows its closing quote");
    }
  }

  /** Counting separators refuses an oversized table far sooner than parsing it would. */
  private static void checkSize(
      String text, char separator, int firstLine, InputTable.Builder table) {
    int line = firstLine;
    int columns = 1;
    long cells = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        line++;
        columns = 1;
      } else if (text.charAt(i) == separator) {
        table.checkSize(line, ++columns, ++cells);
      }
    }
  }
}
