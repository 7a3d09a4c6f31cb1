package org.poolsweep.input.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.pooling.Design;
import org.poolsweep.input.pooling.Design.NamedPool;
import org.poolsweep.input.pooling.Places;
import org.poolsweep.text.Names;

/** The pools that results may name, or none while the designs are still to be read. */
final class KnownPools {

  private final boolean known;
  private final boolean mayFollow;
  private final Map<String, NamedPool> byKey = new LinkedHashMap<>();
  private final Map<String, NamedPool> byPlace = new LinkedHashMap<>();

  /** Results that belong to no design have no pools to follow, now or later. */
  KnownPools(List<Design> designs, boolean mayFollow) {
    known = !designs.isEmpty();
    this.mayFollow = mayFollow;
    for (Design design : designs) {
      for (NamedPool pool : design.pools()) {
        byKey.putIfAbsent(Names.key(pool.name()), pool);
        byPlace.putIfAbsent(Places.key(pool.name()), pool);
      }
    }
  }

  boolean areKnown() {
    return known;
  }

  /** Whether there are or will be pools, for results without names to follow in order. */
  boolean mayFollow() {
    return mayFollow;
  }

  /** Every pool's name, in the order of the designs. */
  List<String> names() {
    return byKey.values().stream().map(NamedPool::name).toList();
  }

  boolean has(String name) {
    return find(name) != null;
  }

  @Nullable NamedPool find(String name) {
    NamedPool pool = byKey.get(Names.key(name));
    return pool == null && Places.LINE_OF_PLATE.matcher(name).matches()
        ? byKey.get(Places.key(name))
        : pool;
  }

  /** As {@link #find}, for a name from a column of wells, which instruments pad with zeros. */
  @Nullable NamedPool findWell(String name) {
    NamedPool pool = find(name);
    return pool == null ? byPlace.get(Places.key(name)) : pool;
  }

  /** The end of a message about a name that is no pool. */
  String listed() {
    return "the pools are " + (byKey.isEmpty() ? "missing" : Names.list(names()));
  }
}
