package org.poolsweep.scenario;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.Search;
import org.poolsweep.design.Selector;
import org.poolsweep.design.Selectors;
import org.poolsweep.design.Traits;
import org.poolsweep.design.Utilities;
import org.poolsweep.design.fixed.FixedDesign;
import org.poolsweep.design.fixed.Outline;
import org.poolsweep.hocon.Entry;
import org.poolsweep.hocon.JobFiles;
import org.poolsweep.memo.Memo;
import org.poolsweep.model.Pool;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * One selector of a policy, or a plugin's decoder, with its options as canonical text. It records
 * what kind of thing its name is, so a stored scenario can be listed without the plugins that it
 * ran with.
 */
public record Step(Kind kind, String name, SortedMap<String, String> options) {
  /** A grid's scenarios have few policies among them. */
  private static final Memo<String, List<Step>> PARSED = new Memo<>(256);

  /** Where the name is looked up. Its key introduces the name in a job file. */
  public enum Kind {
    SELECTOR,
    PLUGIN,
    UTILITY,
    DECODER;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Step(Kind kind, String name) {
    this(kind, name, new TreeMap<>());
  }

  /** The inverse of {@link #text(List)}. */
  public static List<Step> parse(String text) {
    return PARSED.get(text, Step::parseAfresh);
  }

  private static List<Step> parseAfresh(String text) {
    ConfigValue list =
        ConfigFactory.parseString("steps = " + text, JobFiles.noIncludes()).getValue("steps");
    return new Entry("selectors", list, Entry.FILE).items().stream().map(Step::parse).toList();
  }

  private static Step parse(Entry entry) {
    SortedMap<String, String> options = new TreeMap<>();
    entry.fields().forEach((option, value) -> options.put(option, value.text()));
    for (Kind kind : Kind.values()) {
      String name = options.remove(kind.key());
      if (name != null) {
        return new Step(kind, name, Collections.unmodifiableSortedMap(options));
      }
    }
    return new Step(Kind.SELECTOR, entry.text());
  }

  /** A policy's canonical text, which is HOCON. */
  public static String text(List<Step> steps) {
    return steps.stream().map(Step::text).collect(joining(", ", "[", "]"));
  }

  private String text() {
    if (kind == Kind.SELECTOR && options.isEmpty()) {
      return name;
    }
    StringJoiner fields = new StringJoiner(", ", "{", "}").add(kind.key() + "=" + quote(name));
    options.forEach((option, value) -> fields.add(quote(option) + "=" + quote(value)));
    return fields.toString();
  }

  private static String quote(String text) {
    boolean plain = text.matches("(?!null|include)[a-z][a-z0-9-]*|\\d{1,15}");
    return plain ? text : ConfigUtil.quoteString(text);
  }

  /** A copy with an option set or, for null, removed. */
  public Step with(String option, @Nullable String value) {
    SortedMap<String, String> changed = new TreeMap<>(options);
    changed.compute(option, (key, old) -> value);
    return new Step(kind, name, changed);
  }

  public boolean is(BuiltInSelector selector) {
    return kind == Kind.SELECTOR && name.equals(selector.label());
  }

  public int whole(BuiltInSelector.Option option) {
    return Integer.parseInt(text(option));
  }

  double number(BuiltInSelector.Option option) {
    return Double.parseDouble(text(option));
  }

  String text(BuiltInSelector.Option option) {
    return options.getOrDefault(option.name(), option.fallback());
  }

  /** Whether it is a built-in selector with {@code within = positives}. */
  /** As the tables have it, such as {@code dorfman(pool-size 5)}. */
  public String describe() {
    return Columns.describe(this);
  }

  public boolean isWithin() {
    return kind == Kind.SELECTOR && options.containsKey(BuiltInSelector.Option.WITHIN.name());
  }

  /** The search settings that it takes as options. */
  public List<Setting> searchSettings() {
    return switch (kind) {
      case SELECTOR -> builtIn().searchSettings();
      case PLUGIN, DECODER -> List.of();
      case UTILITY -> Setting.SEARCH;
    };
  }

  public int maxBatch() {
    return switch (kind) {
      case SELECTOR -> builtIn().maxBatch();
      case PLUGIN, DECODER -> Integer.MAX_VALUE;
      case UTILITY -> Utilities.MAX_BATCH;
    };
  }

  /** What can be said of it without its plugin. */
  public Traits traits() {
    return switch (kind) {
      case SELECTOR -> builtIn().traits(isWithin());
      case UTILITY -> Traits.of(Selectors.search(Utilities.auc(), Search.DEFAULT));
      case PLUGIN, DECODER -> Traits.UNKNOWN;
    };
  }

  /** The search settings that make a difference to it: its own options, or else the scenario's. */
  public Values search(Values scenario) {
    Values search = new Values();
    for (Setting setting : searchSettings()) {
      search.put(setting, options.getOrDefault(setting.option(), scenario.text(setting)));
    }
    if (search.whole(Setting.ANNEALING_STEPS) == 0) {
      search.remove(Setting.TEMPERATURE);
    }
    if (search.text(Setting.GREEDY).equals("false") && search.whole(Setting.REFINEMENTS) == 0) {
      search.remove(Setting.FORWARD);
      search.remove(Setting.BACKWARD);
    }
    return search;
  }

  Selector selector(Values scenario) {
    return switch (kind) {
      case SELECTOR -> builtIn().create(this, search(scenario));
      case PLUGIN -> Plugins.selector(name, pluginOptions());
      case UTILITY ->
          Selectors.search(
              Utilities.expected(Plugins.functional(name, pluginOptions())),
              Experiments.search(search(scenario)));
      case DECODER -> throw new IllegalStateException(name + " is no selector");
    };
  }

  /**
   * The size of its design in this scenario; empty unless it is a built-in fixed design.
   *
   * @throws IllegalArgumentException if its options give no design, with the rest of a sentence
   *     that starts with its name
   */
  public Optional<Outline> outline(Values scenario) {
    if (traits().design().isEmpty()) {
      return Optional.empty();
    }
    int people = scenario.whole(Setting.POPULATION);
    var frame =
        new FixedDesign.Frame(
            people,
            scenario.number(Setting.ASSUMED_PREVALENCE),
            Math.min(people, scenario.whole(Setting.MAX_POOL_SIZE)));
    return Traits.of(selector(scenario)).design().map(design -> design.outline(frame));
  }

  /**
   * What it makes of a positive pool of this size; empty unless it lays out a design there. A pool
   * that it leaves whole counts for nothing.
   */
  public Optional<Outline> outlineInside(Values scenario, int size) {
    if (traits().inside().isEmpty()) {
      return Optional.empty();
    }
    var frame = FixedDesign.Frame.inside(size, scenario.number(Setting.ASSUMED_PREVALENCE));
    List<Pool> pools =
        Traits.of(selector(scenario)).inside().orElseThrow().inside(frame).stream()
            .filter(pool -> pool.member(0) < size)
            .distinct()
            .toList();
    int largest = Math.min(size, pools.stream().mapToInt(Pool::size).max().orElse(size));
    return Optional.of(
        new Outline(pools.size() == 1 && largest == size ? 0 : pools.size(), largest));
  }

  /** Lets a built-in selector refuse its options, as {@link #outline} does. */
  public void checkOptions() {
    if (kind == Kind.SELECTOR && searchSettings().isEmpty()) {
      selector(new Values());
    }
  }

  /** Lets a plugin refuse its options, with an {@link IllegalArgumentException}. */
  public void checkPlugin() {
    if (kind == Kind.PLUGIN) {
      Plugins.selector(name, pluginOptions());
    } else if (kind == Kind.UTILITY) {
      Plugins.functional(name, pluginOptions());
    } else if (kind == Kind.DECODER) {
      Plugins.decoder(name, options);
    }
  }

  private Map<String, String> pluginOptions() {
    Map<String, String> own = new TreeMap<>(options);
    searchSettings().forEach(setting -> own.remove(setting.option()));
    return own;
  }

  public BuiltInSelector builtIn() {
    BuiltInSelector selector = BuiltInSelector.named(name);
    if (selector == null) {
      throw new BadInputException(
          "the stored selector " + Names.quote(name) + " needs a later release of Poolsweep");
    }
    return selector;
  }
}
