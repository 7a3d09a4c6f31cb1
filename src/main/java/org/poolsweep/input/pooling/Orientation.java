package org.poolsweep.input.pooling;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.text.Names;

/**
 * Tells whether the rows of a design are pools or samples: from the user's word, else from the
 * file's labels, else from what else is known. Shape alone never decides, since a design may well
 * have more pools than samples.
 *
 * @param remedy what the user can do where nothing tells
 */
record Orientation(@Nullable DesignSide given, Designs.Known known, Supplier<String> remedy) {
  /**
   * The side that rows stand for.
   *
   * @param corner the heading above the rows' names, or empty
   */
  DesignSide ofRows(
      InputRow first,
      String corner,
      Collection<String> rows,
      Collection<String> others,
      DesignBuilder design) {
    if (given != null) {
      return given;
    }
    Set<DesignSide> claims = EnumSet.noneOf(DesignSide.class);
    add(claims, DesignSide.ofHeading(corner.split("[/\\\\]", -1)[0]));
    add(claims, DesignSide.ofNames(rows));
    DesignSide ofOthers = DesignSide.ofNames(others);
    add(claims, ofOthers == null ? null : ofOthers.other());
    if (claims.size() == 1) {
      return claims.iterator().next();
    }
    if (claims.isEmpty()) {
      DesignSide byResults = byResults(Names.keys(rows), Names.keys(others));
      add(claims, byResults);
      add(claims, byPopulation(Names.keys(rows).size(), Names.keys(others).size()));
      if (claims.size() == 1) {
        DesignSide side = claims.iterator().next();
        String fit = byResults != null ? "pools named in the results" : "population";
        design.note(
            "%s: read each row as a %s, which is what fits the %s"
                .formatted(first.file(), side.noun(), fit));
        return side;
      }
    }
    throw first.problem(
        "cannot tell whether each row is a pool or a sample%s; %s"
            .formatted(claims.isEmpty() ? "" : ", as the evidence points both ways", remedy.get()));
  }

  private @Nullable DesignSide byResults(Set<String> rows, Set<String> others) {
    Set<String> tested = Names.keys(known.testedPools());
    if (tested.equals(rows) != tested.equals(others)) {
      return tested.equals(rows) ? DesignSide.POOL : DesignSide.SAMPLE;
    }
    boolean inRows = !Collections.disjoint(tested, rows);
    boolean inOthers = !Collections.disjoint(tested, others);
    return inRows == inOthers ? null : inRows ? DesignSide.POOL : DesignSide.SAMPLE;
  }

  private @Nullable DesignSide byPopulation(int rows, int others) {
    if (rows == others) {
      return null;
    }
    return rows == known.population()
        ? DesignSide.SAMPLE
        : others == known.population() ? DesignSide.POOL : null;
  }

  private static void add(Set<DesignSide> claims, @Nullable DesignSide claim) {
    if (claim != null) {
      claims.add(claim);
    }
  }
}
