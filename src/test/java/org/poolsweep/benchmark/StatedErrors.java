package org.poolsweep.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.ErrorBound;
import org.poolsweep.inference.Mislabelled;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Rng;
import org.poolsweep.reference.Fixtures;

/**
 * The errors of {@code auto} and of the guarded {@code hybrid} on mislabelled plates, against a
 * dense exact pass, and whether the bound that {@code decode} prints holds: {@code [PLATES
 * [SEED]]}.
 */
public final class StatedErrors {
  private StatedErrors() {}

  public static void main(String[] args) {
    int plates = args.length > 0 ? Integer.parseInt(args[0]) : 5000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 2102;
    double[] auto = new double[plates];
    double[] hybrid = new double[plates];
    int unchecked = 0;
    int broken = 0;
    for (int i = 0; i < plates; i++) {
      Mislabelled plate = Mislabelled.draw(Rng.of(seed, i), 17);
      double[] exact = plate.exact();
      Belief belief = Fixtures.belief(plate.model(), plate.results(), SmcSettings.DEFAULT, i);
      double[] answer = belief.decode(Decoder.AUTO).marginal();
      auto[i] = MathArrays.distanceInf(answer, exact);
      hybrid[i] = MathArrays.distanceInf(belief.decode(Decoder.HYBRID).marginal(), exact);
      ErrorBound bound = ErrorBound.of(plate.model(), plate.results(), answer);
      unchecked += bound.unchecked() > 0 ? 1 : 0;
      broken += bound.unchecked() == 0 && auto[i] > bound.most() + 1e-9 ? 1 : 0;
    }
    Map.of("auto", auto, "hybrid", hybrid)
        .forEach(
            (name, errors) ->
                System.out.printf(
                    Locale.ROOT,
                    "%s: %d of %d plates off by over 0.01; the worst by %.4f%n",
                    name,
                    Arrays.stream(errors).filter(e -> e > 0.01).count(),
                    plates,
                    StatUtils.max(errors)));
    System.out.printf(
        "The bound was false for %d, and could not be had for %d.%n", broken, unchecked);
  }
}
