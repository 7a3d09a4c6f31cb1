package org.poolsweep.job;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.hocon.ValueFormat;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Designs;
import org.poolsweep.input.pooling.Sample;
import org.poolsweep.model.Limits;
import org.poolsweep.scenario.BuiltInSelector;
import org.poolsweep.scenario.DesignText;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * The pools of a user's design.
 *
 * @param text as {@link DesignText}
 * @param samples the names of the people in order, if the design's file names them all
 * @param unanchored whether the file names only some people, and nothing says which they are
 */
record PoolList(String text, List<String> samples, boolean unanchored) {
  static final List<String> OPTIONS =
      List.of(
          "file",
          "layout",
          "pool-column",
          "sample-column",
          "sheet",
          "encoding",
          DesignText.POOLS,
          BuiltInSelector.Option.WITHIN.name());

  /**
   * The pools that a selector lists, or that its file holds.
   *
   * @param samples the names of the people, if another file has fixed their order
   */
  static PoolList read(Entry entry, int population, List<String> samples, JobFiles files) {
    Entry file = entry.fields().get("file");
    Entry listed = entry.fields().get(DesignText.POOLS);
    List<int[]> pools;
    List<String> names = List.of();
    boolean unanchored = false;
    if (file != null && listed == null) {
      Design design =
          Designs.read(
              files.locate(file),
              files.bytes(file),
              FileOptions.of(entry),
              new Designs.Known(population, Set.of(), Set.copyOf(samples)));
      pools = samples.isEmpty() ? design.members(population) : byName(design, samples);
      unanchored = samples.isEmpty() && design.isUnanchored(population);
      if (design.samples().size() == population) {
        names = design.samples().stream().map(Sample::name).toList();
      }
    } else if (listed != null && file == null) {
      pools = listed.items().stream().map(pool -> members(pool, population)).toList();
    } else {
      throw entry.refuse("a design needs either file = \"...\" or pools = [[1, 2], ...]");
    }
    if (pools.isEmpty() || pools.size() > Limits.POOLS) {
      throw entry.refuse("a design needs 1 to " + Numbers.count(Limits.POOLS) + " pools");
    }
    return new PoolList(DesignText.of(pools), names, unanchored);
  }

  private static int[] members(Entry pool, int population) {
    if (pool.items().isEmpty()) {
      throw pool.isNot("a list of sample numbers");
    }
    ValueFormat sample = ValueFormat.whole(1, population);
    int[] members =
        pool.items().stream().mapToInt(s -> Integer.parseInt(sample.read(s)) - 1).toArray();
    if (Arrays.stream(members).distinct().count() < members.length) {
      throw pool.refuse(pool.text() + " holds a sample twice");
    }
    return members;
  }

  private static List<int[]> byName(Design design, List<String> samples) {
    Map<String, Integer> person = new HashMap<>();
    samples.forEach(name -> person.put(Names.key(name), person.size()));
    for (Sample sample : design.samples()) {
      if (!person.containsKey(Names.key(sample.name()))) {
        throw new BadInputException(
            "%s: the sample %s is not among those of the job's risk file or first design: %s"
                .formatted(sample.where(), Names.quote(sample.name()), Names.list(samples)));
      }
    }
    return design.pools().stream()
        .map(
            pool ->
                pool.samples().stream()
                    .mapToInt(s -> requireNonNull(person.get(Names.key(s))))
                    .toArray())
        .toList();
  }
}
