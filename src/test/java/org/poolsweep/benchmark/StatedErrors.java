package org.poolsweep.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.Decoding;
import org.poolsweep.inference.ErrorBound;
import org.poolsweep.inference.Mislabelled;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Rng;
import org.poolsweep.reference.Fixtures;

/**
 * The errors of {@code auto} and of the guarded {@code hybrid} on mislabelled plates, against a
 * dense exact pass, and whether the bound that {@code decode} prints holds: {@code [PLATES
 * [SEED]]}. Answers that are recorded as the sampler's claim no bound, and are counted apart.
 */
public final class StatedErrors {
  private StatedErrors() {}

  public static void main(String[] args) {
    int plates = args.length > 0 ? Integer.parseInt(args[0]) : 5000;
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 2102;
    Map<String, List<Double>> errors = new TreeMap<>();
    int unchecked = 0;
    int broken = 0;
    for (int i = 0; i < plates; i++) {
      Mislabelled plate = Mislabelled.draw(Rng.of(seed, i), 17);
      double[] exact = plate.exact();
      Belief belief = Fixtures.belief(plate.model(), plate.results(), SmcSettings.DEFAULT, i);
      for (Decoder decoder : List.of(Decoder.AUTO, Decoder.HYBRID)) {
        Decoding decoding = belief.decode(decoder);
        String name = decoder + (decoding.used() == Decoder.SMC ? ", sampled" : "");
        errors
            .computeIfAbsent(name, any -> new ArrayList<>())
            .add(MathArrays.distanceInf(decoding.marginal(), exact));
      }
      double[] answer = belief.decode(Decoder.AUTO).marginal();
      ErrorBound bound = ErrorBound.of(plate.model(), plate.results(), answer);
      unchecked += bound.unchecked() > 0 ? 1 : 0;
      broken +=
          bound.unchecked() == 0 && MathArrays.distanceInf(answer, exact) > bound.most() + 1e-9
              ? 1
              : 0;
    }
    errors.forEach(
        (name, own) ->
            System.out.printf(
                Locale.ROOT,
                "%s: %d of %d plates off by over 0.01; the worst by %.4f%n",
                name,
                own.stream().filter(e -> e > 0.01).count(),
                own.size(),
                Collections.max(own)));
    System.out.printf(
        "The bound was false for %d, and could not be had for %d.%n", broken, unchecked);
  }
}
