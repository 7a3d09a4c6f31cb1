package org.poolsweep.lab;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.poolsweep.hocon.Source;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Designs;
import org.poolsweep.input.pooling.Risks;
import org.poolsweep.input.pooling.Sample;
import org.poolsweep.input.pooling.Samples;
import org.poolsweep.input.results.Reading;
import org.poolsweep.input.results.Readings;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** Reads a lab's tables, each from its source only once, since it may be a pipe. */
public final class LabFiles {
  /**
   * Where the tables are.
   *
   * @param positives a list of the positive pools, in place of results
   */
  public record Locations(
      List<String> pools,
      List<String> results,
      @Nullable String positives,
      @Nullable String samples,
      @Nullable String risks) {}

  private final Locations at;
  private final Map<String, String> options;
  private final LabJob job;
  private final Source source;
  private final Map<String, byte[]> contents = new HashMap<>();

  /**
   * The options are the command line's, by their {@link LabFileOptions#KEYS}, and outrank the
   * job's.
   */
  public LabFiles(Locations at, Map<String, String> options, LabJob job, Source source) {
    this.at = at;
    this.options = Map.copyOf(options);
    this.job = job;
    this.source = source;
  }

  List<Reading> readResults(List<Design> designs, Messages messages) {
    String positives = at.positives();
    Readings readings =
        positives != null
            ? Readings.ofPositives(positives, bytes(positives), optionsFor("results"), designs)
            : Readings.read(resultFiles(), optionsFor("results"), designs);
    readings.notes().forEach(messages::note);
    readings.warnings().forEach(messages::warn);
    return readings.entries();
  }

  private Map<String, byte[]> resultFiles() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (String location : at.results()) {
      if (!seen.add(location.replaceFirst("^(\\./)+", ""))) {
        throw new BadInputException(
            location + ": given twice, which would count each result twice");
      }
      files.put(location, bytes(location));
    }
    return files;
  }

  /**
   * Files that do not say which way round they are get told by the results that are theirs.
   *
   * @param population the number of samples, or 0 if it is not known
   * @param names of the samples that other files list
   */
  List<Design> readPools(int population, Set<String> names, Messages messages) {
    List<String> pools = at.pools();
    Map<String, Design> designs = new HashMap<>();
    for (String location : pools) {
      try {
        designs.put(location, readPools(location, new Designs.Known(0, Set.of(), names)));
      } catch (BadInputException e) {
        // Read again below, with more to go on; a fault that remains is reported there.
      }
    }
    if (!designs.keySet().containsAll(pools)) {
      var known = new Designs.Known(population, unclaimed(designs.values()), names);
      pools.forEach(location -> designs.computeIfAbsent(location, file -> readPools(file, known)));
    }
    List<Design> read =
        pools.stream().map(file -> Objects.requireNonNull(designs.get(file))).toList();
    for (Design design : read) {
      messages.note(design.origin());
      design.notes().forEach(messages::warn);
    }
    return read;
  }

  private Design readPools(String location, Designs.Known known) {
    return Designs.read(location, bytes(location), optionsFor("pools"), known);
  }

  /** The pools that have results, and are in none of these designs. */
  private Set<String> unclaimed(Collection<Design> designs) {
    Set<String> tested = new HashSet<>();
    Readings.read(resultFiles(), optionsFor("results"), List.of())
        .entries()
        .forEach(reading -> tested.add(Names.key(reading.pool())));
    designs.forEach(
        design -> design.pools().forEach(pool -> tested.remove(Names.key(pool.name()))));
    return tested;
  }

  List<Sample> readSamples() {
    String samples = at.samples();
    return samples == null
        ? List.of()
        : Samples.read(samples, bytes(samples), optionsFor("samples"));
  }

  /** Those of {@code --risks}, or else of a column of the sample list. */
  @Nullable Risks readRisks() {
    String risks = at.risks();
    String samples = at.samples();
    if (risks != null) {
      return Risks.read(risks, bytes(risks), optionsFor("risks"));
    }
    return samples == null
        ? null
        : Risks.ofSampleList(samples, bytes(samples), optionsFor("samples"));
  }

  /** Whether the user asked for risks, as opposed to a sample list happening to hold some. */
  boolean hasRiskFile() {
    return at.risks() != null;
  }

  private ReadOptions optionsFor(String role) {
    Map<String, String> values = new HashMap<>(job.readingOptions());
    values.putAll(options);
    String sheet = values.get(role + "-sheet");
    if (sheet != null) {
      values.put("sheet", sheet);
    }
    UnaryOperator<String> full = key -> key.equals("sheet") ? role + "-sheet" : key;
    return ReadOptions.of(values, key -> "--" + full.apply(key))
        .refusing(
            (key, cause) ->
                new BadInputException(
                    (options.containsKey(full.apply(key)) ? "--" : job.where() + ": ")
                        + full.apply(key)
                        + ": "
                        + cause));
  }

  private byte[] bytes(String location) {
    return contents.computeIfAbsent(location, source::require);
  }
}
