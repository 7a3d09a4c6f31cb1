package org.poolsweep.input.results;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;

/** What is particular to a make of PCR software. Words that makes share are in {@link Word}. */
final class Instruments {
  /**
   * Software that writes a blank, NaN or N/A for a well that was measured and did not amplify.
   *
   * @param headings all of these mark its export
   * @param placeholder the name that it gives to a well that the operator did not name
   * @param unread a heading that elsewhere stands above results or names, and here does not
   */
  record Make(String name, List<String> headings, String placeholder, String unread) {}

  /**
   * What the line above a table says of it.
   *
   * @param run the name that the tables of one run share, in whatever files; or empty
   * @param target the names of the table's one target, the one to show first; or none
   */
  record Title(String run, List<String> target) {
    static final Title NONE = new Title("", List.of());
  }

  private static final List<Make> MAKES =
      List.of(
          new Make("Bio-Rad CFX", List.of("well", "fluor", "content"), "", ""),
          new Make("LightCycler", List.of("crossingpoint", "cpstate"), "Sample \\d+", ""),
          new Make("LightCycler 480", List.of("pos", "name", "cp"), "Sample \\d+", "status"),
          new Make(
              "LightCycler 96", List.of("position", "samplename", "genename"), "Sample \\d+", ""),
          new Make("Rotor-Gene", List.of("no", "name", "type", "ct", "repct"), "", "no"));

  /** The first group is the run, and the others are names of the target. */
  private static final List<Pattern> TITLES =
      Stream.of(
              "Experiment: (.*?) +(?:Selected )?Filter: (?=([^(]*))(.+)", // LightCycler
              "()Quantitative analysis of Cycling \\w\\.(([^(]+)(?:\\((.*)\\))?)", // Rotor-Gene
              "(?i)()(?:target|gene|detector|dye|reporter|fluor|channel)(?: name)?(?: *[:=][ ,]*|,(?=[^,]+$))(.+)")
          .map(Pattern::compile)
          .toList();

  private Instruments() {}

  /** The software that wrote this header, if it is one that needs to be known. */
  static @Nullable Make make(InputRow header) {
    List<String> headings = header.cells().stream().map(Heading::squash).toList();
    return MAKES.stream()
        .filter(make -> headings.containsAll(make.headings()))
        .findFirst()
        .orElse(null);
  }

  /** These columns, without any that the header's software uses for something else. */
  static List<Integer> read(List<Integer> columns, InputRow header) {
    Make make = make(header);
    return columns.stream()
        .filter(i -> make == null || !Heading.squash(header.cell(i)).equals(make.unread()))
        .toList();
  }

  static Title title(String line) {
    for (Pattern pattern : TITLES) {
      Matcher title = pattern.matcher(line);
      if (title.matches()) {
        Stream<String> names = IntStream.rangeClosed(2, title.groupCount()).mapToObj(title::group);
        return new Title(
            title.group(1).strip(), names.filter(Objects::nonNull).map(String::strip).toList());
      }
    }
    return Title.NONE;
  }
}
