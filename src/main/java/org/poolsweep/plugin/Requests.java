package org.poolsweep.plugin;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import org.apache.commons.io.output.StringBuilderWriter;
import org.jspecify.annotations.Nullable;
import org.poolsweep.design.Situation;
import org.poolsweep.inference.Belief;
import org.poolsweep.inference.Cloud;
import org.poolsweep.model.Cluster;
import org.poolsweep.model.Model;
import org.poolsweep.model.Pool;
import org.poolsweep.model.Prior;
import org.poolsweep.model.Rng;
import org.poolsweep.model.TestResult;
import org.poolsweep.model.ViralLoad;
import org.poolsweep.simulation.Run;

/**
 * Writes requests. They are made of a {@link Situation} or a {@link Belief}: never the truth, until
 * a run is over.
 */
final class Requests {
  /** A prior is the same in every request of a scenario, and is most of their digits. */
  private static final Map<Prior, PriorText> PRIORS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final Map<ViralLoad, String> LOADS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private record PriorText(String risks, String clusters) {}

  @FunctionalInterface
  private interface Part {
    void write(JsonWriter json) throws IOException;
  }

  private Requests() {}

  static Request select(
      String name,
      Map<String, String> options,
      Situation situation,
      double @Nullable [] marginal,
      @Nullable Cloud cloud) {
    Part request =
        json -> {
          who(json, "select", name, options, situation.rng());
          known(json, situation.assumed(), situation.results(), situation.maxPoolSize());
          json.name("wanted").value(situation.wanted());
          json.name("max_pool_size").value(situation.maxPoolSize());
          json.name("queued").beginArray();
          for (Pool pool : situation.queued()) {
            pool(json, pool);
          }
          json.endArray();
          end(json, marginal, cloud);
        };
    return new Request(text(request), "the selector " + name, "pools");
  }

  static Request decode(
      String name,
      Map<String, String> options,
      Belief belief,
      double @Nullable [] marginal,
      @Nullable Cloud cloud) {
    Part request =
        json -> {
          who(json, "decode", name, options, belief.rng());
          known(json, belief.assumed(), belief.results(), 1);
          end(json, marginal, cloud);
        };
    return new Request(text(request), "the decoder " + name, "marginal");
  }

  /** What the caller of a simulator learns once a run is over. */
  static String ending(Run run) {
    return text(
        json -> {
          json.beginObject().name("end").beginObject().name("truth").beginArray();
          for (boolean infected : run.truth()) {
            json.value(infected);
          }
          json.endArray().name("weight").value(run.weight()).name("results").beginArray();
          for (TestResult result :
              run.cycles().stream().flatMap(cycle -> cycle.results().stream()).toList()) {
            result(json, result);
          }
          end(
              json.endArray(),
              run.cycles().get(run.cycles().size() - 1).decoding().marginal(),
              null);
          json.endObject();
        });
  }

  private static void who(
      JsonWriter json, String ask, String name, Map<String, String> options, Rng rng)
      throws IOException {
    json.beginObject()
        .name("ask")
        .value(ask)
        .name("name")
        .value(name)
        .name("options")
        .beginObject();
    for (var option : new TreeMap<>(options).entrySet()) {
      // A scenario keeps options as text, but a program expects a number to be a number.
      json.name(option.getKey());
      if (Answers.isValue(option.getValue())) {
        json.jsonValue(option.getValue());
      } else {
        json.value(option.getValue());
      }
    }
    // R takes no larger seed, and all 64 bits would give away the state of the run's streams.
    json.endObject().name("seed").value(rng.nextInt(Integer.MAX_VALUE));
  }

  private static void known(JsonWriter json, Model assumed, List<TestResult> results, int allowed)
      throws IOException {
    PriorText prior = PRIORS.computeIfAbsent(assumed.prior(), Requests::priorText);
    int sizes = results.stream().mapToInt(r -> r.pool().size()).reduce(allowed, Math::max);
    json.name("population").value(assumed.prior().population());
    json.name("assumed").beginObject();
    json.name("risks").jsonValue(prior.risks()).name("clusters").jsonValue(prior.clusters());
    json.name("sensitivity").beginArray();
    for (int size = 1; size <= sizes; size++) {
      json.value(assumed.assay().sensitivity(size));
    }
    json.endArray().name("specificity").beginArray();
    for (int size = 1; size <= sizes; size++) {
      json.value(assumed.assay().specificity(size));
    }
    json.endArray();
    ViralLoad load = assumed.assay().viralLoad();
    if (load != null) {
      json.name("viral_load").jsonValue(LOADS.computeIfAbsent(load, Requests::loadText));
    }
    json.endObject().name("results").beginArray();
    for (TestResult result : results) {
      result(json, result);
    }
    json.endArray();
  }

  private static void result(JsonWriter json, TestResult result) throws IOException {
    pool(json.beginObject().name("pool"), result.pool());
    json.name("positive").value(result.positive());
    if (result.ct().isPresent()) {
      json.name("ct").value(result.ct().getAsDouble());
    }
    json.endObject();
  }

  private static void pool(JsonWriter json, Pool pool) throws IOException {
    json.beginArray();
    for (int i = 0; i < pool.size(); i++) {
      json.value(pool.member(i));
    }
    json.endArray();
  }

  private static String loadText(ViralLoad load) {
    return text(
        json -> {
          json.beginObject().name("cutoff").value(load.cutoff()).name("noise").value(load.noise());
          json.name("efficiency").value(load.efficiency()).name("ct").beginArray();
          for (int percent = 0; percent <= 100; percent++) {
            json.value(load.ct().percentile(percent));
          }
          json.endArray().endObject();
        });
  }

  private static PriorText priorText(Prior prior) {
    Part risks =
        json -> {
          json.beginArray();
          for (int person = 0; person < prior.population(); person++) {
            json.value(prior.risk(person));
          }
          json.endArray();
        };
    Part clusters =
        json -> {
          json.beginArray();
          for (Cluster cluster : prior.clusters()) {
            if (cluster.size() > 1) {
              cluster(json, cluster);
            }
          }
          json.endArray();
        };
    return new PriorText(text(risks), text(clusters));
  }

  private static void cluster(JsonWriter json, Cluster cluster) throws IOException {
    int size = cluster.size();
    json.beginObject().name("people").beginArray();
    for (int i = 0; i < size; i++) {
      json.value((long) cluster.first() + i);
    }
    json.endArray().name("counts").beginArray();
    double logStates = 0;
    for (int infected = 0; infected <= size; infected++) {
      json.value(Math.min(1, StrictMath.exp(cluster.logMass(infected) + logStates)));
      logStates += StrictMath.log((double) (size - infected) / (infected + 1));
    }
    json.endArray().endObject();
  }

  private static void end(JsonWriter json, double @Nullable [] marginal, @Nullable Cloud cloud)
      throws IOException {
    if (marginal != null) {
      json.name(Hello.MARGINAL).beginArray();
      for (double probability : marginal) {
        json.value(probability);
      }
      json.endArray();
    }
    if (cloud != null) {
      json.name(Hello.PARTICLES).beginArray();
      for (int particle = 0; particle < cloud.size(); particle++) {
        json.beginObject().name("infected").beginArray();
        for (int i = 0; i < cloud.infectedCount(particle); i++) {
          json.value(cloud.infected(particle, i));
        }
        json.endArray().name("weight").value(cloud.weight(particle)).endObject();
      }
      json.endArray();
    }
    json.endObject();
  }

  private static String text(Part part) {
    StringBuilderWriter text = new StringBuilderWriter(4096);
    try (JsonWriter json = new JsonWriter(text)) {
      part.write(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
