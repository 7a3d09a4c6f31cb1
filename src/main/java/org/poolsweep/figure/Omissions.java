package org.poolsweep.figure;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poolsweep.study.ScenarioResult;
import org.poolsweep.study.Settings;
import org.poolsweep.text.Numbers;

/** Thins out what would crowd the figures of a section, and keeps an account of it. */
final class Omissions {
  private final Set<String> account = new LinkedHashSet<>();

  /** A sentence on what was left out, or none. */
  List<String> notes() {
    return account.isEmpty()
        ? List.of()
        : List.of(
            "The figures leave out "
                + String.join("; ", account)
                + ". The tables in export/ are complete.");
  }

  void note(int kept, int total, String what) {
    if (kept < total) {
      account.add(Numbers.count(total - kept) + " of " + Numbers.count(total) + " " + what);
    }
  }

  /** At most so many items, evenly spaced from the first to the last. */
  <T> List<T> some(List<T> items, int most, String what) {
    note(most, items.size(), what);
    return spread(items, most);
  }

  /**
   * A coarser grid of one method's assumptions, which includes the truth. Assumptions beyond the
   * first two are held at the truth.
   *
   * @param most how many values of each assumption to keep
   */
  List<ScenarioResult> coarser(
      Settings settings, List<ScenarioResult> method, int most, String what) {
    ScenarioResult anchor = settings.bestInformed(method);
    List<String> axes = settings.varying(method);
    List<ScenarioResult> kept = new ArrayList<>(method);
    for (int i = 0; i < axes.size(); i++) {
      String axis = axes.get(i);
      List<List<@Nullable Object>> levels = new ArrayList<>();
      Settings.groups(method, List.of(axis))
          .forEach(group -> levels.add(Settings.key(group.get(0), List.of(axis))));
      if (i >= 2 || levels.size() > most) {
        Set<List<@Nullable Object>> shown =
            new LinkedHashSet<>(i >= 2 ? List.of() : spread(levels, most - 1));
        shown.add(Settings.key(anchor, List.of(axis)));
        kept.removeIf(outcome -> !shown.contains(Settings.key(outcome, List.of(axis))));
      }
    }
    note(kept.size(), method.size(), what);
    return kept;
  }

  private static <T> List<T> spread(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(i -> items.get((int) Math.round(i * (items.size() - 1.0) / (most - 1))))
            .toList();
  }
}
