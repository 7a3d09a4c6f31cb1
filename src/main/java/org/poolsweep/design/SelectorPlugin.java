package org.poolsweep.design;

import java.util.Map;

/** A selector from another jar, found by {@link java.util.ServiceLoader}. */
public interface SelectorPlugin {
  /** The name that job files use. */
  String name();

  /** Makes the selector; throws {@link IllegalArgumentException} for a bad option. */
  Selector create(Map<String, String> options);
}
