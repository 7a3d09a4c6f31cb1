package org.poolsweep.inference;

import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/**
 * The kernel for a fixed number of infected people, which no single flip preserves: people are
 * paired at random, and where just one of a pair is infected, a Metropolis step may swap them.
 */
final class SwapMove implements Move {
  /** A pairing offers each infection one other carrier, where a single-site sweep offers all. */
  private static final int PAIRINGS_PER_SWEEP = 4;

  private final Target target;
  private final int sweeps;
  private final BitBlock block;

  SwapMove(Target target, int sweeps) {
    this.target = target;
    this.sweeps = sweeps;
    block = new BitBlock(target.prior.population());
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    block.seed(rng);
    BinaryChoice[] choices = new BinaryChoice[particles.people / 2];
    for (int pairing = 0; pairing < sweeps * PAIRINGS_PER_SWEEP; pairing++) {
      int[] order = rng.choose(particles.people, particles.people);
      for (int c = 0; c < choices.length; c++) {
        ConditionalOdds odds = ConditionalOdds.ofPair(target, order[2 * c], order[2 * c + 1]);
        choices[c] = new BinaryChoice(odds, true, particles.people, block);
        choices[c].prepare(gamma);
      }
      for (int first = 0; first < particles.count; first += BitRows.LANES) {
        block.load(particles, first);
        for (int c = 0; c < choices.length; c++) {
          swap(choices[c], BitBlock.row(order[2 * c]), BitBlock.row(order[2 * c + 1]), rng);
        }
        block.store(particles, first);
      }
    }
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
