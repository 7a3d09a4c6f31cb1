package org.poolsweep.inference;

import org.poolsweep.kernel.BitRows;
import org.poolsweep.model.Rng;

/** Single-site sweeps over all people in order: Liu's kernel, or plain Gibbs. */
final class SweepMove implements Move {
  private final int sweeps;
  private final BitBlock block;
  private final BinaryChoice[] choices;

  SweepMove(Target target, int sweeps, boolean metropolis) {
    this.sweeps = sweeps;
    int people = target.prior.population();
    block = new BitBlock(people);
    choices = new BinaryChoice[people];
    for (int i = 0; i < people; i++) {
      choices[i] = new BinaryChoice(ConditionalOdds.ofPerson(target, i), metropolis, people, block);
    }
  }

  @Override
  public void apply(Particles particles, double gamma, Rng rng) {
    for (BinaryChoice choice : choices) {
      choice.prepare(gamma);
    }
    block.seed(rng);
    for (int first = 0; first < particles.count; first += BitRows.LANES) {
      block.load(particles, first);
      for (int sweep = 0; sweep < sweeps; sweep++) {
        for (int i = 0; i < choices.length; i++) {
          choices[i].update(block.rows, BitBlock.row(i), rng);
        }
      }
      block.store(particles, first);
    }
  }
}
