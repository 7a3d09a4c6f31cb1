package org.poolsweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.poolsweep.store.Rewrite;
import org.poolsweep.store.Slice;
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
    assertThat(conf.get("spark.kryo.registrator")).startsWith("a.B,");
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

    assertThat(copy(task)).isEqualTo(task);
    assertThat(copy(rewrite)).isEqualTo(rewrite);
    assertThat(copy(new Catalog(settings)).settings()).isEqualTo(settings);
    assertThatThrownBy(() -> copy(new EngineTest())).hasMessageContaining("not registered");
  }

  private static <T> T copy(T value) {
    SerializerInstance kryo =
        new KryoSerializer(Engine.configure(new SparkConf(false), null)).newInstance();
    ClassTag<T> tag = ClassTag.apply(value.getClass());
    return kryo.deserialize(kryo.serialize(value, tag), tag);
  }
}
