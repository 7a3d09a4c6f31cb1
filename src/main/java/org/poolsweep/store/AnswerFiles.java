package org.poolsweep.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileStatus;
import org.poolsweep.store.folder.Concurrently;
import org.poolsweep.store.folder.Draft;
import org.poolsweep.store.folder.Folder;
import org.poolsweep.store.runs.Errand;
import org.poolsweep.store.runs.FileWork;

/**
 * {@code estimates/}, which keeps what has been worked out from the runs. Each answer has a key
 * that covers all it depends on, and each file is named after its bytes. So a file is either right
 * or seen to be damaged, and any may be deleted.
 */
public final class AnswerFiles {
  private static final String DIRECTORY = "estimates";
  private static final String EXTENSION = ".bin";

  /** A judgement: this much is read in less time than a job takes to start. */
  private static final long BYTES_PER_ERRAND = 64 << 20;

  /** By file, the keys of its answers. A damaged file has none. */
  public record Index(Map<String, List<String>> keys) {}

  private record Indexing(List<String> names) implements Errand<Index> {
    @Override
    public Index run(Folder folder) throws IOException {
      Map<String, List<String>> keys = new HashMap<>();
      Concurrently.map(
              folder, names, name -> Map.entry(name, List.copyOf(read(folder, name).keySet())))
          .forEach(file -> keys.put(file.getKey(), file.getValue()));
      return new Index(keys);
    }
  }

  private AnswerFiles() {}

  /** Reads and checks every file. */
  public static List<Index> index(Folder folder, FileWork work) throws IOException {
    List<Indexing> errands = new ArrayList<>();
    long bytes = BYTES_PER_ERRAND;
    for (FileStatus file : folder.list(DIRECTORY)) {
      if (file.isFile() && file.getPath().getName().matches("[0-9a-f]{32}\\" + EXTENSION)) {
        if (bytes >= BYTES_PER_ERRAND) {
          errands.add(new Indexing(new ArrayList<>()));
          bytes = 0;
        }
        errands.get(errands.size() - 1).names().add(file.getPath().getName());
        bytes += file.getLen();
      }
    }
    return work.run("kept estimates", folder, errands, Index.class);
  }

  /** Stores answers by their keys, and returns the file's name. */
  public static String write(Folder folder, Map<String, byte[]> answers) throws IOException {
    try (Draft draft = new Draft(folder)) {
      for (var answer : answers.entrySet()) {
        byte[] key = answer.getKey().getBytes(UTF_8);
        draft.write(
            ByteBuffer.allocate(8).putInt(key.length).putInt(answer.getValue().length).array());
        draft.write(key);
        draft.write(answer.getValue());
      }
      return draft.publishHashed(DIRECTORY, EXTENSION);
    }
  }

  /**
   * Some answers by their keys.
   *
   * @param files by key, the file that has it
   */
  public static Map<String, byte[]> read(Folder folder, Map<String, String> files)
      throws IOException {
    Map<String, byte[]> answers = new HashMap<>();
    for (String name : Set.copyOf(files.values())) {
      answers.putAll(read(folder, name));
      answers.keySet().retainAll(files.keySet());
    }
    if (answers.size() < files.size()) {
      throw new IOException(
          folder.describe(DIRECTORY) + ": was changed while in use; the same command mends that");
    }
    return answers;
  }

  private static Map<String, byte[]> read(Folder folder, String name) throws IOException {
    Map<String, byte[]> answers = new HashMap<>();
    try {
      ByteBuffer in = ByteBuffer.wrap(folder.read(DIRECTORY + "/" + name));
      boolean intact = name.startsWith(Draft.hashOf(in.array()));
      while (intact && in.hasRemaining()) {
        byte[] key = new byte[in.getInt()];
        byte[] answer = new byte[in.getInt()];
        in.get(key).get(answer);
        answers.put(new String(key, UTF_8), answer);
      }
    } catch (FileNotFoundException | ChecksumException e) {
      // It holds nothing, then.
    }
    return answers;
  }

  public static void copy(Folder from, Folder to) throws IOException {
    for (FileStatus file : from.list(DIRECTORY)) {
      String name = DIRECTORY + "/" + file.getPath().getName();
      if (file.isFile() && name.endsWith(EXTENSION)) {
        to.write(name, from.read(name));
      }
    }
  }

  public static void delete(Folder folder, Collection<String> names) throws IOException {
    Concurrently.map(
        folder,
        names,
        name -> {
          folder.delete(DIRECTORY + "/" + name);
          return name;
        });
  }
}
