package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.Strictness;
import com.google.gson.annotations.SerializedName;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.estimate.Estimator;
import org.poolsweep.job.Job;
import org.poolsweep.job.Terms;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.store.folder.FormatVersion;
import org.poolsweep.study.Choice;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/** The text of {@code manifest.json}. These records are its keys, so none may be renamed. */
final class ManifestJson {
  private static final String TOOL = "poolsweep";
  private static final Pattern LINE = Pattern.compile(" at line (\\d+) ");
  private static final Pattern KEY = Pattern.compile("path \\$.*?(\\w+)\\W*$", Pattern.MULTILINE);

  /** JSON has no NaN, so that is written as text. */
  private static final JsonSerializer<Double> NUMBER =
      (value, type, context) ->
          Double.isFinite(value) ? new JsonPrimitive(value) : new JsonPrimitive(value.toString());

  private static final Gson GSON =
      new GsonBuilder()
          .registerTypeAdapter(Double.class, NUMBER)
          .registerTypeAdapter(double.class, NUMBER)
          .registerTypeAdapter(
              double.class, (JsonDeserializer<Double>) (text, type, context) -> text.getAsDouble())
          .setStrictness(Strictness.STRICT)
          .serializeNulls()
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .create();

  private record Root(
      String tool,
      @SerializedName("format_version") Integer formatVersion,
      @SerializedName("tool_version") String toolVersion,
      String name,
      Long seed,
      List<Listed> experiments,
      SortedMap<String, SortedMap<String, String>> scenarios) {}

  /** Keys that the first release lacked may be absent. */
  private record Listed(
      String experiment,
      String title,
      int runs,
      @Nullable Double threshold,
      @Nullable String reference,
      @Nullable String estimator,
      @SerializedName("at_specificity") @Nullable Double atSpecificity,
      @SerializedName("test_price") double testPrice,
      @Nullable Terms terms,
      @Nullable Choice choice,
      @Nullable SortedMap<String, Quota> quotas,
      List<Double> thresholds,
      List<String> scenarios) {}

  /** Turns the settings of all scenarios, as the file has them, into whole ones. */
  interface Loader {
    SortedMap<String, SortedMap<String, String>> load(
        SortedMap<String, SortedMap<String, String>> written) throws IOException;
  }

  private ManifestJson() {}

  /** The settings go by scenario. */
  static byte[] of(Manifest manifest, SortedMap<String, SortedMap<String, String>> settings) {
    List<Listed> experiments =
        manifest.experiments().stream()
            .map(
                e ->
                    new Listed(
                        e.experiment(),
                        e.title(),
                        e.runs(),
                        e.threshold(),
                        e.reference(),
                        e.estimator().label(),
                        e.atSpecificity(),
                        e.testPrice(),
                        e.terms(),
                        e.choice(),
                        new TreeMap<>(e.quotas()),
                        e.thresholds(),
                        e.scenarioIds()))
            .toList();
    Root root =
        new Root(
            TOOL,
            FormatVersion.VERSION,
            FormatVersion.toolVersion(),
            manifest.name(),
            manifest.seed(),
            experiments,
            settings);
    return GSON.toJson(root).getBytes(UTF_8);
  }

  /**
   * The inverse of {@link #of}.
   *
   * @throws BadInputException if the file is another tool's, or a later release's
   * @throws IllegalArgumentException if it is damaged, with what to say after the file's name
   */
  static Manifest parse(String file, byte[] bytes, Loader settings) throws IOException {
    JsonElement tree =
        explained(
            LINE,
            ":%s: is not valid JSON",
            () -> GSON.fromJson(new String(bytes, UTF_8), JsonElement.class));
    JsonObject fields = tree instanceof JsonObject object ? object : new JsonObject();
    if (tree != null && !new JsonPrimitive(TOOL).equals(fields.get("tool"))) {
      throw new BadInputException(
          file + ": was not written by Poolsweep, so this is not a results folder");
    }
    if (fields.get("format_version") instanceof JsonPrimitive version && version.isNumber()) {
      FormatVersion.requireReadable(file, version.getAsInt());
    }
    Root root = explained(KEY, ": has no valid \"%s\"", () -> GSON.fromJson(fields, Root.class));
    require(root.formatVersion != null, "format_version");
    require(root.name != null, "name");
    require(root.seed != null, "seed");
    require(
        root.scenarios != null
            && root.scenarios.values().stream().allMatch(s -> s != null && !s.containsValue(null)),
        "scenarios");
    require(root.experiments != null && !root.experiments.contains(null), "experiments");
    List<Manifest.Entry> entries =
        root.experiments.stream().map(listed -> entry(listed, root)).toList();
    SortedMap<String, Scenario> scenarios = new TreeMap<>();
    settings.load(root.scenarios).forEach((id, texts) -> scenarios.put(id, scenario(id, texts)));
    return new Manifest(root.name, root.seed, entries, scenarios);
  }

  private static Scenario scenario(String id, Map<String, String> settings) {
    try {
      return Scenario.of(settings);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(": has no valid settings for " + Names.quote(id), e);
    }
  }

  private static Manifest.Entry entry(Listed e, Root root) {
    Map<String, Quota> quotas = Objects.requireNonNullElse(e.quotas, Map.of());
    require(e.experiment != null, "experiment");
    require(e.title != null, "title");
    Terms terms = Objects.requireNonNullElse(e.terms, Terms.NONE);
    require(
        terms.version() != null && terms.entrants() != null && terms.precision() != null, "terms");
    require(
        e.runs > 0 && quotas.values().stream().allMatch(q -> q != null && q.runs() > 0), "runs");
    require(e.thresholds != null && !e.thresholds.contains(null), "thresholds");
    require(e.scenarios != null && !e.scenarios.contains(null), "scenarios");
    if (!root.scenarios.keySet().containsAll(e.scenarios)) {
      throw new IllegalArgumentException(": " + e.experiment + " lists an unknown scenario");
    }
    return new Manifest.Entry(
        e.experiment,
        e.title,
        e.runs,
        e.thresholds,
        e.threshold,
        e.reference,
        Estimator.REDUCED.label().equals(e.estimator) ? Estimator.REDUCED : Estimator.PLAIN,
        e.scenarios,
        quotas,
        Objects.requireNonNullElse(e.atSpecificity, Job.DEFAULT_SPECIFICITY),
        e.testPrice,
        terms,
        e.choice);
  }

  /** Gson tells the place of a fault only in its message. */
  private static <T> T explained(Pattern place, String cause, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (RuntimeException e) {
      Matcher found = place.matcher(String.valueOf(e.getMessage()));
      throw new IllegalArgumentException(
          found.find() ? cause.formatted(found.group(1)) : ": holds a value of the wrong kind", e);
    }
  }

  private static void require(boolean valid, String key) {
    if (!valid) {
      throw new IllegalArgumentException(": has no valid \"" + key + "\"");
    }
  }
}
