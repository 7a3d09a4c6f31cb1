package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.Slice;
import scala.reflect.ClassTag;

class EngineTest {
  @Test
  void embeddedSparkStaysOnLoopback() {
    SparkConf conf = Engine.configure(new SparkConf(false), null);

    assertThat(conf.get("spark.master")).isEqualTo("local[*]");
    assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  @Test
  void aClustersOwnOptionsStand() {
    SparkConf given = new SparkConf(false).setMaster("yarn").set("spark.kryo.registrator", "a.B");
    SparkConf conf = Engine.configure(given, null);

    assertThat(conf.get("spark.master")).isEqualTo("yarn");
    assertThat(conf.get("spark.kryo.registrator")).isEqualTo("a.B");
    assertThat(conf.getAll())
        .extracting(option -> option._1())
        .noneMatch(key -> key.matches("spark\\.(driver|executor|cores|dynamicAllocation).*"));
  }

  @Test
  void kryoCarriesWhatASweepShipsAndNothingUnregistered() {
    List<Slice> slices = List.of(new Slice("a", 1, 9), new Slice("b", 5, 5));
    Task task = new Task(slices, 1.5);
    Rewrite rewrite = new Rewrite(List.of("x", "y"), slices);
    var settings = Map.of("a", Map.of("policy", "é", "a", "policy"), "b", Map.of("policy", "é"));

    RunFile file = new RunFile("x", 7, -3, slices, Map.of("a", "1-f"), 0, 0, false);
    for (Record value : List.of(task, rewrite, file, new Inventory.Entry("x", 7))) {
      assertThat(KryoCodec.unpack(copy(KryoCodec.pack(value)), value.getClass())).isEqualTo(value);
    }
    var contents =
        new ShippedScenarios.Contents(
            settings, List.of(new Teams.Team(List.of("a"), "1", 0.5, true)));
    assertThat(copy(new Packed<>(contents)).get(ShippedScenarios.Contents.class))
        .isEqualTo(contents);
    record Foreign(EngineTest test) {}
    assertThatThrownBy(() -> KryoCodec.pack(new Foreign(this)))
        .hasMessageContaining("not registered");
  }

  @Test
  void aCeilingOnDynamicAllocationIsNotTakenForAPromise() {
    SparkConf conf =
        new SparkConf(false)
            .set("spark.executor.cores", "2")
            .set("spark.dynamicAllocation.enabled", "true");
    assertThat(Cores.asked(conf.set("spark.dynamicAllocation.maxExecutors", "5"))).isEqualTo(10);
    assertThat(Cores.asked(conf.set("spark.dynamicAllocation.maxExecutors", "10000")))
        .isEqualTo(200);
    assertThat(Cores.asked(conf.set("spark.dynamicAllocation.minExecutors", "400"))).isEqualTo(800);
  }

  @Test
  void aLastingWaitIsExplainedAndABriefOneIsNot() {
    List<String> notes = new ArrayList<>();
    AtomicInteger second = new AtomicInteger();
    try (Watchdog watchdog =
        new Watchdog(
            () -> Optional.of("no executor").filter(text -> second.get() != 15), notes::add)) {
      while (second.incrementAndGet() < 400) {
        watchdog.tick();
      }
    }
    assertThat(notes)
        .containsExactly("Waiting for 20 s: no executor", "Waiting for 5 min 20 s: no executor");
  }

  @Test
  void diagnosticsKeepTheirCauseAndLoseTheirStackTraces() {
    assertThat(
            Failures.gist(
                """
                Uncaught exception: org.example.BadRequestException: Too many vcores
                \tat org.example.Scheduler.check(Scheduler.java:1)

                Caused by: org.example.RemoteException(org.example.BadRequestException): Too many vcores
                \t... 9 more
                The most is 4
                """))
        .isEqualTo("Too many vcores The most is 4");
    assertThat(Failures.gist(new Exception("No scheduler", new Exception("no such class"))))
        .isEqualTo("No scheduler: no such class");
  }

  private static <T> T copy(T value) {
    SerializerInstance kryo =
        new KryoSerializer(Engine.configure(new SparkConf(false), null)).newInstance();
    ClassTag<T> tag = ClassTag.apply(value.getClass());
    return kryo.deserialize(kryo.serialize(value, tag), tag);
  }
}
