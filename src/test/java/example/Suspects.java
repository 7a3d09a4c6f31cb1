package example;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.poolsweep.design.Selector;
import org.poolsweep.design.SelectorPlugin;
import org.poolsweep.model.Pool;

/** Tests, one by one, the people whose probability is closest to a target. */
public final class Suspects implements SelectorPlugin {
  @Override
  public String name() {
    return "suspects";
  }

  @Override
  public Selector create(Map<String, String> options) {
    double target = Double.parseDouble(options.getOrDefault("target", "0.5"));
    return situation -> {
      double[] marginal = situation.marginal();
      return IntStream.range(0, situation.population())
          .boxed()
          .sorted(Comparator.comparingDouble(person -> Math.abs(marginal[person] - target)))
          .map(Pool::of)
          .filter(pool -> !situation.queued().contains(pool))
          .limit(situation.wanted())
          .toList();
    };
  }
}
