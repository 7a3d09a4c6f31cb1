package org.poolsweep.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.poolsweep.design.Situation;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Cloud;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.SmcSettings;
import org.poolsweep.model.Assay;
import org.poolsweep.model.CtDistribution;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;

/** The protocol of docs/programs.md: a program written for an earlier release must still work. */
class ReleasedProtocolTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/org/poolsweep/released-requests.jsonl");

  @Test
  void requestsKeepEveryReleasedFieldAndItsValue() throws IOException {
    List<String> released = Files.readAllLines(RELEASED);
    List<Request> today = requests();
    assertThat(today).hasSameSizeAs(released);
    for (int i = 0; i < today.size(); i++) {
      assertHolds(
          JsonParser.parseString(today.get(i).line()), JsonParser.parseString(released.get(i)));
    }
  }

  @Test
  void releasedAnswersAreStillUnderstood() {
    Hello hello =
        Hello.of(
            Answers.field(
                """
        {"selectors": ["a"], "decoders": "b", "wants": {"a": ["marginal"], "b": "particles"}}""",
                null));
    assertThat(hello)
        .isEqualTo(
            new Hello(
                List.of("a"),
                List.of("b"),
                Map.of("a", Set.of("marginal"), "b", Set.of("particles"))));
    assertThat(
            Answers.pools(
                Answers.field("{\"pools\": [[2, 0], [1.0]]}", requests().get(1).field()), 3, 2))
        .containsExactly(Pool.of(0, 2), Pool.of(1));
    assertThat(
            Answers.marginal(
                Answers.field("{\"marginal\": [0, 0.25, 1]}", requests().get(2).field()), 3))
        .containsExactly(0, 0.25, 1);
  }

  static List<Request> requests() {
    Assay assay =
        Assay.bySize(new double[] {0.9, 0.8}, new double[] {0.99})
            .withViralLoad(ViralLoad.of(CtDistribution.sarsCov2(), 37, 1));
    Belief belief =
        new Belief(
            new Model(Prior.households(new int[] {2, 1}, 0.1, 0.3), assay), SmcSettings.DEFAULT, 7);
    belief.observe(
        List.of(
            new TestResult(Pool.of(0, 2), true, OptionalDouble.of(31.5)),
            new TestResult(Pool.of(1), false)));
    Cloud cloud =
        Cloud.of(
            new boolean[][] {{true, false, true}, {false, false, false}},
            new double[] {0.25, 0.75});
    double[] marginal = {0.25, 0, 0.25};
    Map<String, String> options =
        Map.of("lanes", "2", "mode", "quick", "sizes", "[1,2]", "on", "true");
    Situation situation = new Situation(belief, Decoder.LBP, List.of(Pool.of(2)), 4, 2, Rng.of(3));
    return List.of(
        Request.HELLO,
        Requests.select("mine", options, situation, marginal, cloud),
        Requests.decode("mine", options, belief, marginal, cloud));
  }

  /** An object may have gained fields, and nothing else may differ. */
  private static void assertHolds(JsonElement today, JsonElement released) {
    if (released instanceof JsonObject fields) {
      assertThat(today.getAsJsonObject().keySet()).containsAll(fields.keySet());
      fields
          .asMap()
          .forEach((name, value) -> assertHolds(today.getAsJsonObject().get(name), value));
    } else if (released instanceof JsonArray items) {
      assertThat(today.getAsJsonArray()).hasSameSizeAs(items);
      IntStream.range(0, items.size())
          .forEach(i -> assertHolds(today.getAsJsonArray().get(i), items.get(i)));
    } else {
      assertThat(today).isEqualTo(released);
    }
  }
}
