package org.poolsweep.input.pooling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * A pooling design under the names in its file.
 *
 * @param pools in the file's order if its rows or columns are pools, else in {@link Names#ORDER}
 * @param samples every sample named, in a pool or not, in {@link Names#ORDER}
 * @param origin says which sheet and columns were read
 * @param notes what was inferred about the file, for the user to see
 */
public record Design(
    List<NamedPool> pools, List<Sample> samples, String origin, List<String> notes) {

  /**
   * One pool, never empty.
   *
   * @param where {@code file:line} of its first mention
   */
  public record NamedPool(String name, List<String> samples, String where) {}

  public Design {
    pools = List.copyOf(pools);
    samples = List.copyOf(samples);
    notes = List.copyOf(notes);
  }

  /** Whether {@link #members} has to pick which people these are, the names not telling. */
  public boolean isUnanchored(int population) {
    return samples.size() < population && ownNumbers(population) == null;
  }

  private int @Nullable [] ownNumbers(int population) {
    int[] numbers = Names.numbers(samples.stream().map(Sample::name).toList());
    return numbers != null
            && IntStream.of(numbers).filter(n -> n >= 1 && n <= population).distinct().count()
                == numbers.length
        ? numbers
        : null;
  }

  /**
   * The members of each pool as people numbered from 0. Samples named 1, 2, 3 or S1, S2, S3 keep
   * their numbers (less one) if those fit the population; others are numbered in order.
   */
  public List<int[]> members(int population) {
    if (samples.size() > population) {
      throw new BadInputException(
          "%s: the design has %d samples, but the population is %d"
              .formatted(samples.get(population).where(), samples.size(), population));
    }
    int[] numbers = ownNumbers(population);
    Map<String, Integer> person = new HashMap<>();
    for (int i = 0; i < samples.size(); i++) {
      person.put(samples.get(i).name(), numbers != null ? numbers[i] - 1 : i);
    }
    return pools.stream()
        .map(pool -> pool.samples().stream().mapToInt(s -> person.getOrDefault(s, -1)))
        .map(people -> people.sorted().toArray())
        .toList();
  }
}
