package org.poolsweep.design;

import java.util.Map;

/**
 * A functional from another jar, found by {@link java.util.ServiceLoader}, for the search to
 * maximise.
 */
public interface UtilityPlugin {
  /** The name that job files use. */
  String name();

  /** Makes the functional; throws {@link IllegalArgumentException} for a bad option. */
  Functional create(Map<String, String> options);
}
