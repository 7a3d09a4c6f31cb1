package org.poolsweep.input.pooling;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.poolsweep.input.table.Heading;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.NameRegister;
import org.poolsweep.text.Names;

/** A design in which each column names a pool or a sample, and then lists the other side. */
final class ColumnLayout {
  private ColumnLayout() {}

  /**
   * The layout, if labels or results show that lists run down and do not fit lists that run across;
   * otherwise null.
   */
  static @Nullable DesignLayout find(List<InputRow> body, Designs.Known known) {
    List<String> top = body.get(0).cells();
    List<InputRow> rest = body.subList(1, body.size());
    if (rest.isEmpty()
        || top.size() < 2
        || top.contains("")
        || top.stream().anyMatch(Heading::isKnown)) {
      return null;
    }
    List<String> left = rest.stream().map(row -> row.cell(0)).filter(c -> !c.isEmpty()).toList();
    List<String> below = InputRow.filled(rest, 0);
    DesignSide above = DesignSide.ofNames(top);
    DesignSide under = DesignSide.ofNames(below);
    if (above != null && under == above.other()) {
      return above == DesignSide.POOL
          ? DesignLayout.COLUMNS_BY_POOL
          : DesignLayout.COLUMNS_BY_SAMPLE;
    }
    Set<String> tested = Names.keys(known.testedPools());
    List<String> starts = body.stream().map(row -> row.cell(0)).toList();
    if (tested.equals(Names.keys(starts)) || tested.equals(Names.keys(InputRow.filled(body, 1)))) {
      return null;
    }
    boolean notAcross =
        Names.keys(starts).size() < starts.size() || Collections.disjoint(tested, Names.keys(left));
    if (tested.equals(Names.keys(top)) && notAcross) {
      return DesignLayout.COLUMNS_BY_POOL;
    }
    return tested.equals(Names.keys(below)) && Collections.disjoint(tested, Names.keys(top))
        ? DesignLayout.COLUMNS_BY_SAMPLE
        : null;
  }

  static void read(List<InputRow> body, DesignSide side, DesignBuilder design) {
    InputRow top = body.get(0);
    var labels = new NameRegister("column label");
    int width = body.stream().mapToInt(InputRow::width).max().orElseThrow();
    for (int column = 0; column < width; column++) {
      int at = column;
      List<InputRow> rows = body.stream().skip(1).filter(row -> !row.cell(at).isEmpty()).toList();
      if (!rows.isEmpty() || !top.cell(at).isEmpty()) {
        labels.addOnce(top.cell(at), top);
        design.declare(side, top.cell(at), top);
        rows.forEach(row -> design.join(side, top.cell(at), row.cell(at), row));
      }
    }
    design.endTable(side);
  }
}
