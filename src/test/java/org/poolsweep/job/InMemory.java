package org.poolsweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.poolsweep.hocon.Source;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.text.BadInputException;

/** Job files that exist only as text. The job is {@code jobs/a.conf}. */
public final class InMemory implements Source {
  private final Map<String, byte[]> files = new HashMap<>();
  public final List<String> asked = new ArrayList<>();

  public static Job job(String text, String... sets) {
    return new InMemory().load(text, sets);
  }

  public static Scenario scenario(String text, String... sets) {
    return new InMemory().only(text, sets);
  }

  public static List<Job> onDisk(List<String> files, List<String> sets) {
    return files.stream().map(file -> Jobs.load(file, sets, Source.LOCAL)).toList();
  }

  public static String id(String text) {
    return scenario(text).id();
  }

  public static List<String> problems(String text, String... sets) {
    return new InMemory().refused(text, sets);
  }

  /** Each scenario's cells in these columns, joined by spaces. */
  public static List<String> rows(Job job, String... columns) {
    return job.scenarios().stream()
        .map(
            s ->
                Stream.of(columns)
                    .map(c -> String.valueOf(s.columns().get(c)))
                    .collect(joining(" ")))
        .toList();
  }

  public InMemory with(String location, String text) {
    return with(location, text.getBytes(UTF_8));
  }

  public InMemory with(String location, byte[] bytes) {
    files.put(location, bytes);
    return this;
  }

  public Job load(String text, String... sets) {
    return Jobs.load(
        "jobs/a.conf", List.of(sets), with("jobs/a.conf", text.isEmpty() ? "{}" : text));
  }

  public Scenario only(String text, String... sets) {
    List<Scenario> scenarios = load(text, sets).scenarios();
    assertThat(scenarios).hasSize(1);
    return scenarios.get(0);
  }

  public List<String> refused(String text, String... sets) {
    try {
      load(text, sets);
    } catch (BadInputException e) {
      return e.problems();
    }
    throw new AssertionError("accepted: " + text);
  }

  @Override
  public byte[] read(String location) throws IOException {
    asked.add(location);
    byte[] bytes = files.get(location);
    if (bytes == null) {
      throw new FileNotFoundException(location);
    }
    return bytes;
  }
}
