package org.poolsweep.memo;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what is slow to make, within a bounded room: once that is full, it starts afresh.
 * Thread-safe.
 */
public final class Memo<K, V> {
  private final int room;
  private final Map<K, V> known = new ConcurrentHashMap<>();

  public Memo(int room) {
    this.room = room;
  }

  /** Two threads may both make a value, and one of them is then kept. */
  public V get(K key, Function<K, V> maker) {
    V value = known.get(key);
    if (value == null) {
      value = maker.apply(key);
      put(key, value);
    }
    return value;
  }

  /** Null if it is not known. */
  public @Nullable V peek(K key) {
    return known.get(key);
  }

  public void put(K key, V value) {
    if (known.size() >= room) {
      known.clear();
    }
    known.put(key, value);
  }
}
