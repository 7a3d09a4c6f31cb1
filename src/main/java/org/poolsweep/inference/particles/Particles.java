package org.poolsweep.inference.particles;

import java.util.Arrays;
import org.poolsweep.kernel.BitRows;
import org.poolsweep.kernel.Kernels;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;

/**
 * Weighted states of the population. {@code words[w][p]} holds people 64w..64w+63 of particle p.
 * The arrays are padded to whole blocks of {@link BitRows#LANES}; the padding has no weight.
 */
public final class Particles {
  public final int people;
  final int count;
  public final long[][] words;
  public final double[] weights;
  private final int[] ancestors;
  private long[] spare;

  /** Equally weighted independent draws from the prior. */
  public Particles(Prior prior, int count, Rng rng) {
    this.people = prior.population();
    this.count = count;
    int capacity = (count + BitRows.LANES - 1) / BitRows.LANES * BitRows.LANES;
    words = new long[(people + 63) / 64][capacity];
    spare = new long[capacity];
    ancestors = new int[count + 1];
    weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    if (prior.isIndependent()) {
      drawIndependent(prior, rng);
    } else {
      boolean[] infected = new boolean[people];
      for (int p = 0; p < count; p++) {
        prior.sample(rng, infected);
        for (int i = 0; i < people; i++) {
          words[i >> 6][p] |= (infected[i] ? 1L : 0L) << i;
        }
      }
    }
  }

  /** The padding is copied too, since moving it draws random numbers. */
  public Particles(Particles original) {
    people = original.people;
    count = original.count;
    words = Arrays.stream(original.words).map(long[]::clone).toArray(long[][]::new);
    weights = original.weights.clone();
    ancestors = new int[count + 1];
    spare = original.spare.clone();
  }

  int capacity() {
    return spare.length;
  }

  /** Compares 64 uniform numbers with the risk at once, digit by digit until all are decided. */
  private void drawIndependent(Prior prior, Rng rng) {
    for (int block = 0; block < capacity(); block += BitRows.LANES) {
      for (int i = 0; i < people; i++) {
        long digits = (long) (prior.risk(i) * 0x1p63);
        for (int w = 0; w < BitRows.WORDS; w++) {
          long infected = 0;
          long undecided = -1;
          for (int d = 62; d >= 0 && (d > 52 || undecided != 0); d--) {
            long digit = -((digits >> d) & 1);
            long random = rng.nextLong();
            infected |= undecided & random & digit;
            undecided &= random ^ digit;
          }
          words[i >> 6][block + (i & 63) * BitRows.WORDS + w] = infected;
        }
      }
      for (long[] word : words) {
        Kernels.BITS.transpose(word, block);
      }
    }
  }

  /** Systematic resampling, from one uniform number. */
  public void resample(double uniform) {
    // Each particle claims the slot where its copies start; a later one overwrites it if it has
    // none. A running maximum then fills the gaps, with no branch to mispredict.
    Arrays.fill(ancestors, 0);
    double position = 1 - uniform - 0x1p-30;
    for (int p = 0; p < count; p++) {
      ancestors[Math.min(count, (int) position)] = p;
      position += weights[p] * count;
    }
    int ancestor = 0;
    for (int p = 0; p < count; p++) {
      int gain = ancestors[p] - ancestor;
      ancestor += gain & ~(gain >> 31);
      ancestors[p] = ancestor;
    }
    for (int w = 0; w < words.length; w++) {
      long[] old = words[w];
      for (int p = 0; p < count; p++) {
        spare[p] = old[ancestors[p]];
      }
      words[w] = spare;
      spare = old;
    }
    Arrays.fill(weights, 1.0 / count);
  }

  public double[] marginal() {
    double[] marginal = new double[people];
    for (int w = 0; w < words.length; w++) {
      for (int p = 0; p < count; p++) {
        for (long bits = words[w][p]; bits != 0; bits &= bits - 1) {
          marginal[64 * w + Long.numberOfTrailingZeros(bits)] += weights[p];
        }
      }
    }
    for (int i = 0; i < people; i++) {
      marginal[i] = Math.min(1, marginal[i]);
    }
    return marginal;
  }
}
