package org.poolsweep.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.poolsweep.model.Assay;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.TestResult;

/** One of the independently enumerated cases in exact-cases.json. */
public record ExactCase(JsonNode json) {
  public static List<ExactCase> all() throws IOException {
    try (InputStream in = ExactCase.class.getResourceAsStream("exact-cases.json")) {
      List<ExactCase> cases = new ArrayList<>();
      new ObjectMapper().readTree(in).forEach(node -> cases.add(new ExactCase(node)));
      return cases;
    }
  }

  public double[] numbers(String key) {
    return numbers(json.get(key));
  }

  private static double[] numbers(JsonNode list) {
    return IntStream.range(0, list.size()).mapToDouble(i -> list.get(i).asDouble()).toArray();
  }

  public List<Pool> pools(String key) {
    List<Pool> pools = new ArrayList<>();
    json.get(key)
        .forEach(
            pool ->
                pools.add(
                    Pool.of(Arrays.stream(numbers(pool)).mapToInt(x -> (int) x - 1).toArray())));
    return pools;
  }

  public Model model() {
    return new Model(
        Prior.independent(numbers("rates")),
        Assay.bySize(numbers("sensitivity_by_size"), numbers("specificity_by_size")));
  }

  public List<TestResult> results() {
    List<Pool> pools = pools("pools");
    return IntStream.range(0, pools.size())
        .mapToObj(t -> new TestResult(pools.get(t), json.get("positive").get(t).asBoolean()))
        .toList();
  }

  @Override
  public String toString() {
    return json.get("rates").size() + " people, " + json.get("pools").size() + " tests";
  }
}
