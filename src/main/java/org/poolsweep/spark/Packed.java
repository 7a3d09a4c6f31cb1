package org.poolsweep.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A record as the bytes of {@link KryoCodec}, which each JVM unpacks once. */
final class Packed<T extends Record> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable T value;

  Packed(T value) {
    this.value = value;
    bytes = KryoCodec.pack(value);
  }

  synchronized T get(Class<T> type) {
    if (value == null) {
      value = KryoCodec.unpack(bytes, type);
    }
    return value;
  }
}
