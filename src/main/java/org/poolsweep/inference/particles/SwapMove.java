package org.poolsweep.inference.particles;

import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/**
 * The kernel for a fixed number of infected people, which no single flip preserves: people are
 * paired at random, and where just one of a pair is infected, a Metropolis step may swap them.
 */
public final class SwapMove implements Move {
  /** A pairing offers each infection one other carrier, where a single-site sweep offers all. */
  private static final int PAIRINGS_PER_SWEEP = 4;

  private final Target target;
  private final int sweeps;
  private final PoolCounts counts;
  private final BitBlock block;
  private final long[][] before = new long[2][BitRows.WORDS];

  public SwapMove(Target target, int sweeps) {
    this.target = target;
    this.sweeps = sweeps;
    counts = new PoolCounts(target);
    block = new BitBlock(target.prior.population(), counts.rows());
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    block.seed(rng);
    ChoiceTable.Shelf shelf = new ChoiceTable.Shelf(true, block.scratch);
    BinaryChoice[] choices = new BinaryChoice[particles.people / 2];
    for (int pairing = 0; pairing < sweeps * PAIRINGS_PER_SWEEP; pairing++) {
      int[] order = rng.choose(particles.people, particles.people);
      for (int c = 0; c < choices.length; c++) {
        ConditionalOdds odds =
            ConditionalOdds.ofPair(target, counts, order[2 * c], order[2 * c + 1]);
        choices[c] = new BinaryChoice(odds, shelf, block);
        choices[c].prepare(gamma, 0);
      }
      for (int first = 0; first < particles.count; first += BitRows.LANES) {
        block.load(particles, first);
        counts.recount(block.rows);
        for (int c = 0; c < choices.length; c++) {
          update(choices[c], order[2 * c], order[2 * c + 1], rng);
        }
        block.store(particles, first);
      }
    }
  }

  private void update(BinaryChoice choice, int first, int second, Rng rng) {
    counts.leaveOut(block.rows, first, before[0]);
    counts.leaveOut(block.rows, second, before[1]);
    swap(choice, BitBlock.row(first), BitBlock.row(second), rng);
    counts.takeBack(block.rows, first, before[0]);
    counts.takeBack(block.rows, second, before[1]);
    counts.follow(block.rows, first, before[0]);
    counts.follow(block.rows, second, before[1]);
  }

  private void swap(BinaryChoice choice, int first, int second, Rng rng) {
    long[] rows = block.rows;
    System.arraycopy(rows, first, rows, BitBlock.SAVED, BitRows.WORDS);
    choice.update(rows, BitBlock.SAVED, rng);
    for (int w = 0; w < BitRows.WORDS; w++) {
      long swapped =
          (rows[first + w] ^ rows[second + w]) & (rows[first + w] ^ rows[BitBlock.SAVED + w]);
      rows[first + w] ^= swapped;
      rows[second + w] ^= swapped;
    }
  }
}
