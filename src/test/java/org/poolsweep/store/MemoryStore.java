package org.poolsweep.store;

import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.poolsweep.store.folder.Folder;

/** Files in memory, which several processes reach through a {@link FaultyFileSystem} each. */
public final class MemoryStore {
  /** The kinds differ in how they rename. */
  public enum Kind {
    /** In one step, and over any file. */
    LOCAL,
    /** In one step, and never over a file. */
    HDFS,
    /** By a check, a copy and a deletion. A file appears only when it is closed. */
    S3
  }

  /** Is told of each operation of a process, and may fail it or hold it up. */
  @FunctionalInterface
  public interface Hook {
    void before(String operation, boolean changes) throws IOException;

    default void after() throws IOException {}
  }

  public interface Step<T> {
    T run() throws IOException;
  }

  /** One process's way into the store. */
  public record Client(MemoryStore store, Hook hook, String id) implements AutoCloseable {
    public Folder folder() throws IOException {
      return Folder.at((store.kind == Kind.LOCAL ? "file://" : "faulty://") + id + ROOT, CONF);
    }

    @Override
    public void close() {
      CLIENTS.remove(id);
    }
  }

  public static final String ROOT = "/out";

  private static final Map<String, Client> CLIENTS = new ConcurrentHashMap<>();
  private static final AtomicInteger IDS = new AtomicInteger();
  private static final Configuration CONF = new Configuration(false);

  static {
    for (String scheme : List.of("file", "faulty")) {
      CONF.set("fs." + scheme + ".impl", FaultyFileSystem.class.getName());
      CONF.setBoolean("fs." + scheme + ".impl.disable.cache", true);
    }
    CONF.setInt("poolsweep.file.threads", 1);
  }

  public final Kind kind;
  public final NavigableMap<String, byte[]> files = new TreeMap<>();
  public final Set<String> directories = new HashSet<>(Set.of("/"));

  /** Is run after every change. */
  Runnable watcher = () -> {};

  public MemoryStore(Kind kind) {
    this.kind = kind;
  }

  public MemoryStore copy() {
    MemoryStore copy = new MemoryStore(kind);
    copy.files.putAll(files);
    copy.directories.addAll(directories);
    return copy;
  }

  public Client connect(Hook hook) {
    Client client = new Client(this, hook, "process" + IDS.incrementAndGet());
    CLIENTS.put(client.id(), client);
    return client;
  }

  public Client connect() {
    return connect((operation, changes) -> {});
  }

  public static Client client(URI uri) {
    return CLIENTS.get(uri.getAuthority());
  }

  public synchronized <T> T atomically(Step<T> step, boolean changes) throws IOException {
    T result = step.run();
    if (changes) {
      watcher.run();
    }
    return result;
  }

  public void put(String path, byte[] bytes) {
    makeDirectories(parent(path));
    files.put(path, bytes);
  }

  public void makeDirectories(String path) {
    if (directories.add(path)) {
      makeDirectories(parent(path));
    }
  }

  /** The files at any depth under a directory. */
  public SortedMap<String, byte[]> under(String directory) {
    return files.subMap(directory + "/", directory + (char) ('/' + 1));
  }

  public static String parent(String path) {
    return path.substring(0, Math.max(1, path.lastIndexOf('/')));
  }
}
