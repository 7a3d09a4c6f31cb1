package org.poolsweep.inference.particles;

import org.jspecify.annotations.Nullable;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/** Single-site sweeps over all people in order: Liu's kernel, or plain Gibbs. */
public final class SweepMove implements Move {
  private final int sweeps;
  private final PoolCounts counts;
  private final BitBlock block;
  private final ChoiceTable.Shelf shelf;
  private final BinaryChoice[] choices;
  private final @Nullable CountFilter filter;
  private final long[] before = new long[BitRows.WORDS];

  public SweepMove(Target target, int sweeps, boolean metropolis) {
    this.sweeps = sweeps;
    int people = target.prior.population();
    counts = new PoolCounts(target);
    block = new BitBlock(people, counts.rows());
    shelf = new ChoiceTable.Shelf(metropolis, block.scratch);
    choices = new BinaryChoice[people];
    for (int i = 0; i < people; i++) {
      choices[i] = new BinaryChoice(ConditionalOdds.ofPerson(target, counts, i), shelf, block);
    }
    filter = CountFilter.isNeeded(target.prior) ? new CountFilter(target) : null;
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    double offset = filter == null ? 0 : filter.prepare(particles, gamma);
    shelf.clear();
    for (BinaryChoice choice : choices) {
      choice.prepare(gamma, offset);
    }
    block.seed(rng);
    for (int first = 0; first < particles.count; first += BitRows.LANES) {
      block.load(particles, first);
      counts.recount(block.rows);
      for (int sweep = 0; sweep < sweeps; sweep++) {
        for (int i = 0; i < choices.length; i++) {
          update(i, first, rng);
        }
      }
      block.store(particles, first);
    }
  }

  private void update(int person, int firstParticle, Rng rng) {
    int row = BitBlock.row(person);
    if (filter == null && counts.rows() == 0) {
      choices[person].update(block.rows, row, rng);
      return;
    }
    counts.leaveOut(block.rows, person, before);
    choices[person].update(block.rows, row, rng);
    if (filter != null) {
      filter.review(block.rows, row, before, firstParticle, rng);
    }
    counts.takeBack(block.rows, person, before);
    counts.follow(block.rows, person, before);
  }
}
