package org.poolsweep.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.poolsweep.store.runs.Inventory;
import org.poolsweep.store.runs.Rewrite;
import org.poolsweep.store.runs.RunFile;
import org.poolsweep.store.runs.Slice;

/**
 * Packs what a sweep ships into bytes, which pass through Spark whatever its serializer and with no
 * registrator. Each class has a serializer of its own, because the Kryo 4 in Spark can set neither
 * the fields of a record nor the contents of an immutable list.
 */
final class KryoCodec {
  private static final Kryo KRYO = new Kryo();

  static {
    KRYO.setRegistrationRequired(true);
    register(Task.class, KryoCodec::writeTask, KryoCodec::readTask);
    register(Rewrite.class, KryoCodec::writeRewrite, KryoCodec::readRewrite);
    register(RunFile.class, KryoCodec::writeFile, KryoCodec::readFile);
    register(Inventory.Entry.class, KryoCodec::writeEntry, KryoCodec::readEntry);
    register(ShippedScenarios.Settings.class, KryoCodec::writeSettings, KryoCodec::readSettings);
  }

  private KryoCodec() {}

  /** Spreads items over some tasks. */
  static <T> JavaRDD<T> spread(JavaSparkContext spark, List<T> items, Class<T> type, int tasks) {
    return spark
        .parallelize(items.stream().map(KryoCodec::pack).toList(), tasks)
        .map(bytes -> unpack(bytes, type));
  }

  static synchronized byte[] pack(Object value) {
    try (Output out = new Output(256, -1)) {
      KRYO.writeObject(out, value);
      return out.toBytes();
    }
  }

  static synchronized <T> T unpack(byte[] bytes, Class<T> type) {
    try (Input in = new Input(bytes)) {
      return KRYO.readObject(in, type);
    }
  }

  private static void writeTask(Output out, Task task) {
    writeList(out, task.slices(), KryoCodec::writeSlice);
    out.writeDouble(task.seconds());
  }

  private static Task readTask(Input in) {
    return new Task(readList(in, KryoCodec::readSlice), in.readDouble());
  }

  private static void writeRewrite(Output out, Rewrite rewrite) {
    writeList(out, rewrite.sources(), Output::writeString);
    writeList(out, rewrite.keep(), KryoCodec::writeSlice);
  }

  private static Rewrite readRewrite(Input in) {
    return new Rewrite(readList(in, Input::readString), readList(in, KryoCodec::readSlice));
  }

  private static void writeFile(Output out, RunFile file) {
    out.writeString(file.name());
    out.writeLong(file.bytes());
    out.writeLong(file.seed());
    writeList(out, file.slices(), KryoCodec::writeSlice);
    writeMap(out, file.revisions(), Output::writeString, Output::writeString);
    out.writeInt(file.generation());
    out.writeInt(file.schema());
    out.writeBoolean(file.needsRepair());
  }

  private static RunFile readFile(Input in) {
    return new RunFile(
        in.readString(),
        in.readLong(),
        in.readLong(),
        readList(in, KryoCodec::readSlice),
        readMap(in, Input::readString, Input::readString),
        in.readInt(),
        in.readInt(),
        in.readBoolean());
  }

  private static void writeEntry(Output out, Inventory.Entry entry) {
    out.writeString(entry.name());
    out.writeLong(entry.bytes());
  }

  private static Inventory.Entry readEntry(Input in) {
    return new Inventory.Entry(in.readString(), in.readLong());
  }

  private static void writeSlice(Output out, Slice slice) {
    out.writeString(slice.scenario());
    out.writeInt(slice.first());
    out.writeInt(slice.last());
  }

  private static Slice readSlice(Input in) {
    return new Slice(in.readString(), in.readInt(), in.readInt());
  }

  /** Texts are written once each: every scenario of a grid may hold the same large design. */
  private static void writeSettings(Output out, ShippedScenarios.Settings all) {
    Map<String, Integer> seen = new HashMap<>();
    BiConsumer<Output, String> text =
        (to, value) -> {
          Integer index = seen.putIfAbsent(value, seen.size());
          to.writeVarInt(index == null ? seen.size() - 1 : index, true);
          if (index == null) {
            to.writeString(value);
          }
        };
    writeMap(out, all.byId(), text, (to, settings) -> writeMap(to, settings, text, text));
  }

  private static ShippedScenarios.Settings readSettings(Input in) {
    List<String> seen = new ArrayList<>();
    Function<Input, String> text =
        from -> {
          int index = from.readVarInt(true);
          if (index == seen.size()) {
            seen.add(from.readString());
          }
          return seen.get(index);
        };
    return new ShippedScenarios.Settings(readMap(in, text, from -> readMap(from, text, text)));
  }

  private static <V> void writeMap(
      Output out,
      Map<String, ? extends V> map,
      BiConsumer<Output, String> key,
      BiConsumer<Output, V> value) {
    writeList(
        out,
        map.entrySet(),
        (to, entry) -> {
          key.accept(to, entry.getKey());
          value.accept(to, entry.getValue());
        });
  }

  private static <V> Map<String, V> readMap(
      Input in, Function<Input, String> key, Function<Input, V> value) {
    Map<String, V> map = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      map.put(key.apply(in), value.apply(in));
    }
    return map;
  }

  private static <T> void writeList(Output out, Collection<T> items, BiConsumer<Output, T> item) {
    out.writeInt(items.size());
    items.forEach(each -> item.accept(out, each));
  }

  private static <T> List<T> readList(Input in, Function<Input, T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      items.add(item.apply(in));
    }
    return items;
  }

  private static <T> void register(
      Class<T> type, BiConsumer<Output, T> writer, Function<Input, T> reader) {
    KRYO.register(
        type,
        new Serializer<T>() {
          @Override
          public void write(Kryo unused, Output out, T value) {
            writer.accept(out, value);
          }

          @Override
          public T read(Kryo unused, Input in, Class<T> ignored) {
            return reader.apply(in);
          }
        });
  }
}
