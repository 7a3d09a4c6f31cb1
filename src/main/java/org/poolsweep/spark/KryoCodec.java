package org.poolsweep.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Packs what a sweep ships into bytes, which pass through Spark whatever its serializer and with no
 * registrator. Records are written component by component, because the Kryo 4 in Spark can set
 * neither the fields of a record nor the contents of an immutable list. Equal texts are written
 * once, since every scenario of a grid may hold the same large design, and so is a record that is
 * met twice.
 */
final class KryoCodec {
  /** It writes the numbers, and refuses any class that it does not know. */
  private static final ThreadLocal<Kryo> KRYO = ThreadLocal.withInitial(Kryo::new);

  /** Looking these up costs far more than using them. */
  private static final ClassValue<RecordComponent[]> PARTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          RecordComponent[] parts = type.getRecordComponents();
          Stream.of(parts).forEach(part -> part.getAccessor().setAccessible(true));
          return parts;
        }
      };

  private final Kryo kryo = KRYO.get();
  private final Map<Object, Integer> texts = new HashMap<>();
  private final IdentityHashMap<Object, Integer> records = new IdentityHashMap<>();
  private final Map<Class<?>, Constructor<?>> constructors = new HashMap<>();
  private final List<Object> read = new ArrayList<>();

  private KryoCodec() {
    kryo.setRegistrationRequired(true);
    kryo.register(byte[].class);
    kryo.register(double[].class);
  }

  /** Spreads items over some tasks. */
  static <T extends Record> JavaRDD<T> spread(
      JavaSparkContext spark, List<T> items, Class<T> type, int tasks) {
    return spark
        .parallelize(items.stream().map(KryoCodec::pack).toList(), tasks)
        .map(bytes -> unpack(bytes, type));
  }

  static byte[] pack(Record value) {
    try (Output out = new Output(256, -1)) {
      new KryoCodec().write(out, value.getClass(), value);
      return out.toBytes();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static <T> T unpack(byte[] bytes, Class<T> type) {
    try (Input in = new Input(bytes)) {
      return type.cast(new KryoCodec().read(in, type));
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private void write(Output out, Type type, Object value) throws ReflectiveOperationException {
    if (value instanceof String || value instanceof Record) {
      int next = texts.size() + records.size();
      Integer index = (value instanceof String ? texts : records).putIfAbsent(value, next);
      out.writeVarInt(index == null ? next : index, true);
      if (index != null) {
        return;
      }
    }
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Enum<?> constant) {
      write(out, String.class, constant.name());
    } else if (value instanceof List<?> items) {
      out.writeVarInt(items.size(), true);
      for (Object item : items) {
        write(out, argument(type, 0), item);
      }
    } else if (value instanceof Map<?, ?> map) {
      out.writeVarInt(map.size(), true);
      for (var entry : map.entrySet()) {
        write(out, argument(type, 0), entry.getKey());
        write(out, argument(type, 1), entry.getValue());
      }
    } else if (value instanceof Record) {
      for (RecordComponent part : PARTS.get(value.getClass())) {
        write(out, part.getGenericType(), part.getAccessor().invoke(value));
      }
    } else {
      kryo.writeObject(out, value);
    }
  }

  private Object read(Input in, Type type) throws ReflectiveOperationException {
    Class<?> kind =
        (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    if (kind == String.class || kind.isRecord()) {
      int index = in.readVarInt(true);
      if (index == read.size()) {
        read.add(kind);
        read.set(index, kind == String.class ? in.readString() : readRecord(in, kind));
      }
      return read.get(index);
    } else if (kind.isEnum()) {
      Object name = read(in, String.class);
      return Stream.of(kind.getEnumConstants())
          .filter(each -> ((Enum<?>) each).name().equals(name))
          .findAny()
          .orElseThrow();
    } else if (kind == List.class) {
      List<Object> items = new ArrayList<>();
      for (int left = in.readVarInt(true); left > 0; left--) {
        items.add(read(in, argument(type, 0)));
      }
      return items;
    } else if (kind == Map.class) {
      Map<Object, Object> map = new HashMap<>();
      for (int left = in.readVarInt(true); left > 0; left--) {
        map.put(read(in, argument(type, 0)), read(in, argument(type, 1)));
      }
      return map;
    }
    return kryo.readObject(in, kind);
  }

  private Object readRecord(Input in, Class<?> kind) throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    for (RecordComponent part : PARTS.get(kind)) {
      values.add(read(in, part.getGenericType()));
    }
    Constructor<?> canonical = constructors.get(kind);
    if (canonical == null) {
      canonical =
          kind.getDeclaredConstructor(
              Stream.of(PARTS.get(kind)).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      constructors.put(kind, canonical);
    }
    return canonical.newInstance(values.toArray());
  }

  private static Type argument(Type type, int position) {
    return ((ParameterizedType) type).getActualTypeArguments()[position];
  }
}
