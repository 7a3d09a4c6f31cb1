package org.poolsweep.plugin;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.poolsweep.model.Limits;
import org.poolsweep.model.Pool;
import org.poolsweep.text.Names;
import org.poolsweep.text.Numbers;

/**
 * Reads answers. Each method throws {@link IllegalArgumentException} with the rest of a sentence
 * whose subject is the one who answered.
 */
final class Answers {
  /** Allows for the rounding of single precision. */
  private static final double ROUNDING = 1e-6;

  /** What Python writes for the numbers that JSON lacks. */
  private static final Pattern NOT_FINITE = Pattern.compile("[\\[,] ?(NaN|-?Infinity)[,\\]]");

  private Answers() {}

  /** The field of a line's object, or for null the whole object. */
  static JsonElement field(String line, @Nullable String field) {
    JsonElement answer = parse(line);
    if (answer == null || !answer.isJsonObject()) {
      Matcher number = NOT_FINITE.matcher(line);
      throw new IllegalArgumentException(
          line.startsWith("{\"") && number.find()
              ? "answered with " + number.group(1) + " in place of a number"
              : "printed %s in place of an answer, which is one JSON object on one line; print anything else to standard error"
                  .formatted(Names.quote(line)));
    }
    JsonElement value = field == null ? answer : answer.getAsJsonObject().get(field);
    if (value == null) {
      throw new IllegalArgumentException(
          "answered %s, which has no \"%s\"".formatted(Names.quote(line), field));
    }
    return value;
  }

  /** Whether the text is a JSON number, truth value, list or object, on one line. */
  static boolean isValue(String text) {
    return text.matches("true|false|[-\\d\\[{].*") && parse(text) != null;
  }

  static List<Pool> pools(JsonElement answer, int population, int maxPoolSize) {
    JsonArray list = list(answer, "a list of pools");
    if (list.size() > Limits.POOLS) {
      throw new IllegalArgumentException(
          "chose %s pools at once, and the limit is %s"
              .formatted(Numbers.count(list.size()), Numbers.count(Limits.POOLS)));
    }
    List<Pool> pools = new ArrayList<>();
    for (JsonElement item : list) {
      JsonArray people = list(item, "a pool, which is a list even of one person");
      if (people.isEmpty() || people.size() > maxPoolSize) {
        throw new IllegalArgumentException(
            "chose a pool of %s people, but pools hold 1 to %s"
                .formatted(people.size(), maxPoolSize));
      }
      int[] members = new int[people.size()];
      for (int i = 0; i < members.length; i++) {
        double person = number(people.get(i));
        if (!(person >= 0 && person < population && person == Math.rint(person))) {
          throw new IllegalArgumentException(
              "chose the person %s, but people are numbered from 0 to %s"
                  .formatted(shown(people.get(i)), population - 1));
        }
        members[i] = (int) person;
      }
      try {
        pools.add(Pool.of(members));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("chose " + shown(item) + ", and " + e.getMessage(), e);
      }
    }
    return pools;
  }

  static double[] marginal(JsonElement answer, int population) {
    JsonArray list = list(answer, "a list of probabilities");
    if (list.size() != population) {
      throw new IllegalArgumentException(
          "gave %s probabilities for %s people".formatted(list.size(), population));
    }
    double[] marginal = new double[population];
    for (int person = 0; person < population; person++) {
      double probability = number(list.get(person));
      if (!(probability >= -ROUNDING && probability <= 1 + ROUNDING)) {
        throw new IllegalArgumentException(
            "gave person %s the probability %s".formatted(person, shown(list.get(person))));
      }
      marginal[person] = Math.max(0, Math.min(1, probability));
    }
    return marginal;
  }

  static String shown(JsonElement value) {
    return Names.quote(value.toString());
  }

  private static JsonArray list(JsonElement value, String what) {
    if (!value.isJsonArray()) {
      throw new IllegalArgumentException("gave " + shown(value) + " in place of " + what);
    }
    return value.getAsJsonArray();
  }

  /** NaN for anything else. */
  private static double number(JsonElement value) {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }

  private static @Nullable JsonElement parse(String text) {
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.STRICT);
      JsonElement value = JsonParser.parseReader(reader);
      return reader.peek() == JsonToken.END_DOCUMENT ? value : null;
    } catch (IOException | JsonParseException e) {
      return null;
    }
  }
}
