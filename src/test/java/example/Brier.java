package example;

import java.util.Arrays;
import java.util.Map;
import org.poolsweep.design.MarginalFunctional;
import org.poolsweep.design.UtilityPlugin;

/** Makes the search minimise the expected Brier score. */
public final class Brier implements UtilityPlugin {
  @Override
  public String name() {
    return "brier";
  }

  @Override
  public MarginalFunctional create(Map<String, String> options) {
    return marginal -> -Arrays.stream(marginal).map(p -> p * (1 - p)).sum();
  }
}
