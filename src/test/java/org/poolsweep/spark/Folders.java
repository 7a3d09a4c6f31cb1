package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Looks at results folders as a user would. */
final class Folders {
  static final List<String> EXPORTS =
      List.of("scenarios", "frontier", "summary", "paired", "matched", "regret", "overview");

  private Folders() {}

  static List<CSVRecord> export(Path folder, String table) throws IOException {
    try (Reader in = Files.newBufferedReader(folder.resolve("export/" + table + ".csv"))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(in).getRecords();
    }
  }

  static void assertSameExports(Path actual, Path expected) throws IOException {
    for (String table : EXPORTS) {
      String file = "export/" + table + ".csv";
      assertThat(export(expected, table)).isNotEmpty();
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
  }

  static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }

  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> entries = Files.walk(from)) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, to.resolve(from.relativize(entry).toString()));
      }
    }
    return to;
  }
}
