package org.poolsweep.input.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.poolsweep.input.table.InputRow;
import org.poolsweep.input.table.Question;
import org.poolsweep.input.table.ReadOptions;
import org.poolsweep.text.Names;

/** Which targets of a run mean infection, and which are its internal controls. */
final class Targets {
  private static final String NONE = "none";
  static final int MOST = 100; // A judgement: far above any multiplex assay.

  private final ReadOptions options;
  private final Map<String, List<Signal>> byLabel = new LinkedHashMap<>();
  private final List<String> controls;
  private final List<String> infection;
  private final boolean unnamed;

  /**
   * Takes the user's word, else the well-known names, else asks.
   *
   * @param signals those of the pools' wells
   */
  Targets(List<Signal> signals, ReadOptions options) {
    this.options = options;
    for (Signal signal : signals) {
      byLabel.computeIfAbsent(signal.key(), key -> new ArrayList<>()).add(signal);
      if (byLabel.size() > MOST) {
        throw signal.row().problem("past the limit of " + MOST + " targets");
      }
    }
    unnamed = byLabel.remove("") != null;
    List<String> wanted = options.list("targets");
    List<String> stated = options.list("control-target");
    List<String> named = labels(signal -> Names.isAmong(signal.target(), wanted));
    boolean hasStated = !stated.isEmpty() && !isNone(stated);
    List<String> likely =
        new ArrayList<>(
            labels(s -> hasStated ? Names.isAmong(s.target(), stated) : isUsualControl(s)));
    List<String> rest = byLabel.keySet().stream().filter(key -> !likely.contains(key)).toList();
    if (hasStated && named.stream().anyMatch(likely::contains)) {
      throw options.invalid("control-target", "is also among the targets that mean infection");
    } else if (!named.isEmpty()) {
      infection = named;
    } else if (rest.isEmpty()) {
      infection =
          unnamed || likely.size() != 1 || !stated.isEmpty() ? List.of() : List.copyOf(likely);
    } else if (rest.size() == 1 || (wanted.isEmpty() && (!stated.isEmpty() || areViral(rest)))) {
      infection = rest;
    } else {
      throw ask(rest, likely);
    }
    if (infection.isEmpty() && !unnamed && !signals.isEmpty()) {
      InputRow first = signals.get(0).row();
      throw first.problem("there are results only for the internal control " + shown(likely));
    }
    likely.removeAll(infection);
    controls = isNone(stated) ? List.of() : likely;
  }

  /** Refuses a target that no file has, if any file names its targets: it would be a slip. */
  static void checkNamed(List<Signal> all, ReadOptions options) {
    List<String> names =
        all.stream().flatMap(signal -> signal.target().stream()).distinct().toList();
    boolean genes = all.stream().anyMatch(s -> !s.target().isEmpty() && !isUsualControl(s));
    for (String key : List.of("targets", "control-target")) {
      for (String name : options.list(key)) {
        boolean matters =
            genes || (!names.isEmpty() && all.stream().noneMatch(s -> s.target().isEmpty()));
        if (matters && !name.equalsIgnoreCase(NONE) && !Names.isAmong(names, List.of(name))) {
          throw options.invalid(
              key,
              "names %s, but the targets read from %s are %s"
                  .formatted(Names.quote(name), all.get(0).row().file(), Names.list(names)));
        }
      }
    }
  }

  boolean meansInfection(Signal signal) {
    return infection.contains(signal.key()) || (infection.isEmpty() && signal.target().isEmpty());
  }

  boolean isControl(Signal signal) {
    return controls.contains(signal.key());
  }

  List<String> infection() {
    return infection;
  }

  List<String> controls() {
    return controls;
  }

  /** Says which targets are read and which are not, and the rule that makes one result of them. */
  void report(String where, List<String> notes, List<String> warnings) {
    List<String> ignored =
        byLabel.keySet().stream()
            .filter(k -> !infection.contains(k) && !controls.contains(k))
            .toList();
    if (!byLabel.isEmpty()) {
      String which = infection.size() > 1 ? "any of the targets " : "the target ";
      String control =
          ", and negative only if the internal control " + shown(controls) + " amplified";
      notes.add(
          "%s: a pool is positive if %s is positive%s%s"
              .formatted(
                  where,
                  infection.isEmpty() ? "its result" : which + shown(infection),
                  controls.isEmpty() ? "" : control,
                  ignored.isEmpty() ? "" : "; passed over " + shown(ignored)));
    }
    List<String> stated = options.list("control-target");
    if (options.list("targets").isEmpty()
        && labels(Targets::isUsualControl).equals(infection)
        && !infection.isEmpty()) {
      warnings.add(
          "%s: the only target, %s, is usually an internal control, which amplifies in every pool; if it does mean infection, give %s"
              .formatted(where, shown(infection), options.typed("targets", names(infection))));
    } else if (controls.isEmpty() && !stated.isEmpty() && !isNone(stated)) {
      warnings.add(
          "%s: there is no internal control %s, so negative results are unchecked"
              .formatted(where, Names.list(stated)));
    }
  }

  String shown(List<String> keys) {
    return Names.list(names(keys));
  }

  private Question ask(List<String> rest, List<String> likely) {
    // An internal control shows itself by amplifying everywhere.
    List<String> everywhere =
        rest.stream().filter(key -> signals(key).stream().allMatch(Signal::amplified)).toList();
    List<String> control = likely.isEmpty() && everywhere.size() == 1 ? everywhere : likely;
    List<String> genes = rest.stream().filter(key -> !control.contains(key)).toList();
    Map<String, List<String>> answer = new LinkedHashMap<>(Map.of("targets", names(genes)));
    if (!control.isEmpty()) {
      answer.put("control-target", names(control));
    }
    String problem =
        "%s: results for the targets %s; say which mean infection and which is an internal control"
            .formatted(
                signals(rest.get(1)).get(0).row().where(), shown(List.copyOf(byLabel.keySet())));
    return new Question(List.of(problem), ", as in ", answer);
  }

  private static boolean isUsualControl(Signal signal) {
    return Word.INTERNAL_CONTROL.matches(signal.table().role(signal.row()))
        || signal.target().stream().anyMatch(Word.INTERNAL_CONTROL::matches);
  }

  private static boolean isNone(List<String> stated) {
    return stated.size() == 1 && stated.get(0).equalsIgnoreCase(NONE);
  }

  /** Whether each has a gene's name of its own: two dyes may share the name of their assay. */
  private boolean areViral(List<String> keys) {
    Stream<List<String>> names = keys.stream().map(key -> signals(key).get(0).target());
    return names
            .flatMap(all -> all.stream().filter(Word.VIRAL_GENE::matches).limit(1))
            .distinct()
            .count()
        == keys.size();
  }

  private List<String> labels(Predicate<Signal> test) {
    return byLabel.keySet().stream().filter(key -> signals(key).stream().anyMatch(test)).toList();
  }

  private List<String> names(List<String> keys) {
    return keys.stream().map(key -> signals(key).get(0).label()).toList();
  }

  private List<Signal> signals(String key) {
    return byLabel.getOrDefault(key, List.of());
  }
}
