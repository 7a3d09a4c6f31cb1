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
import org.apache.spark.serializer.KryoRegistrator;
import org.poolsweep.store.Rewrite;
import org.poolsweep.store.Slice;

/**
 * Registers every class that a sweep ships. Each has a serializer of its own, because the Kryo 4 in
 * Spark can set neither the fields of a record nor the contents of an immutable list. Public only
 * so that Spark can construct it.
 */
public final class KryoClasses implements KryoRegistrator {
  /** What Spark SQL ships but, depending on its version, does not register. */
  private static final List<String> SPARK_CLASSES =
      List.of(
          "[Ljava.lang.Object;",
          "[[B",
          "org.apache.spark.sql.execution.joins.EmptyHashedRelation$",
          "org.apache.spark.sql.execution.joins.UnsafeHashedRelation");

  @Override
  public void registerClasses(Kryo kryo) {
    register(kryo, Task.class, KryoClasses::writeTask, KryoClasses::readTask);
    register(kryo, Rewrite.class, KryoClasses::writeRewrite, KryoClasses::readRewrite);
    register(kryo, Catalog.class, KryoClasses::writeCatalog, KryoClasses::readCatalog);
    for (String name : SPARK_CLASSES) {
      try {
        kryo.register(Class.forName(name, false, KryoRegistrator.class.getClassLoader()));
      } catch (ClassNotFoundException e) {
        // A version of Spark that lacks the class cannot ship it either.
      }
    }
  }

  private static void writeTask(Output out, Task task) {
    writeList(out, task.slices(), KryoClasses::writeSlice);
    out.writeDouble(task.seconds());
  }

  private static Task readTask(Input in) {
    return new Task(readList(in, KryoClasses::readSlice), in.readDouble());
  }

  private static void writeRewrite(Output out, Rewrite rewrite) {
    writeList(out, rewrite.sources(), Output::writeString);
    writeList(out, rewrite.keep(), KryoClasses::writeSlice);
  }

  private static Rewrite readRewrite(Input in) {
    return new Rewrite(readList(in, Input::readString), readList(in, KryoClasses::readSlice));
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
  private static void writeCatalog(Output out, Catalog catalog) {
    Map<String, Integer> seen = new HashMap<>();
    BiConsumer<Output, String> text =
        (to, value) -> {
          Integer index = seen.putIfAbsent(value, seen.size());
          to.writeVarInt(index == null ? seen.size() - 1 : index, true);
          if (index == null) {
            to.writeString(value);
          }
        };
    writeMap(out, catalog.settings(), text, (to, settings) -> writeMap(to, settings, text, text));
  }

  private static Catalog readCatalog(Input in) {
    List<String> seen = new ArrayList<>();
    Function<Input, String> text =
        from -> {
          int index = from.readVarInt(true);
          if (index == seen.size()) {
            seen.add(from.readString());
          }
          return seen.get(index);
        };
    return new Catalog(readMap(in, text, from -> readMap(from, text, text)));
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
      Kryo kryo, Class<T> type, BiConsumer<Output, T> writer, Function<Input, T> reader) {
    kryo.register(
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
