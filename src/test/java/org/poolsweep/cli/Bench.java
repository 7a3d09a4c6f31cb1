package org.poolsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A folder of lab files, and the commands run on them. */
public record Bench(Path folder) {
  public record Output(int status, String out, String err) {
    /** The rows under the header of a command that succeeded. */
    public List<List<String>> rows() {
      assertThat(status).as(err).isZero();
      try (CSVParser parser = CSVParser.parse(out, CSVFormat.RFC4180)) {
        return parser.stream().skip(1).map(CSVRecord::toList).toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    public Map<String, Double> probabilities() {
      Map<String, Double> bySample = new LinkedHashMap<>();
      rows().forEach(row -> bySample.put(row.get(0), Double.valueOf(row.get(1))));
      return bySample;
    }

    /** The messages of a command that refused its input. */
    public String refusal() {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(out).isEmpty();
      return err;
    }
  }

  /** Writes a file, in which " / " stands for a line end. */
  public void write(String name, String text) {
    try {
      Files.writeString(folder.resolve(name), text.replace(" / ", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command line; words that name a file of the folder become its path. */
  public Output run(String line) {
    String[] args =
        Arrays.stream(line.strip().split(" +"))
            .map(
                word -> Files.exists(folder.resolve(word)) ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    var out = new StringWriter();
    var err = new StringWriter();
    int status = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Output(status, out.toString(), err.toString().replace(folder + "/", ""));
  }
}
