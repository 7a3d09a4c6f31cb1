package org.poolsweep.store.folder;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.poolsweep.text.BadInputException;

/** The place of a results folder, and the few file operations that every store supports. */
public final class Folder {
  public static final String RUNS = "runs";
  public static final String DAMAGED = "damaged";
  public static final String DRAFTS = "_drafts";
  public static final String LOCK = "_lock";

  /** An empty file that marks a folder as complete, as in Hadoop's and Spark's own output. */
  public static final String SUCCESS = "_SUCCESS";

  private final FileSystem fs;
  private final Path root;
  private final Configuration conf;
  private final @Nullable Folder parent;
  private final List<FolderLock> locks;

  private Folder(
      FileSystem fs,
      Path root,
      Configuration conf,
      @Nullable Folder parent,
      List<FolderLock> locks) {
    this.fs = fs;
    this.root = root;
    this.conf = conf;
    this.parent = parent;
    this.locks = locks;
  }

  /** The folder at a path or URI, which need not exist. */
  public static Folder at(String location) throws IOException {
    return at(location, Hadoop.configuration(location));
  }

  /** The same under a given configuration, as on an executor. */
  public static Folder at(String location, Configuration conf) throws IOException {
    try {
      Path path = Hadoop.path(location);
      FileSystem fs = path.getFileSystem(conf);
      // Files carry their own hash, so Hadoop's .crc companions would only double their number.
      return new Folder(
          fs instanceof LocalFileSystem local ? local.getRaw() : fs,
          fs.makeQualified(path),
          conf,
          null,
          List.of());
    } catch (UnsupportedFileSystemException | RuntimeException | NoClassDefFoundError e) {
      throw Hadoop.unusable(location, e);
    }
  }

  /** A sub-folder with a {@code runs/} and drafts of its own. It needs no manifest. */
  public Folder child(String name) {
    return new Folder(fs, path(name), conf, this, locks);
  }

  /** The same folder, in which nothing is moved, replaced or deleted once a lock is lost. */
  public Folder under(FolderLock lock) {
    return new Folder(
        fs, root, conf, parent, Stream.concat(locks.stream(), Stream.of(lock)).toList());
  }

  public void checkLocks() throws IOException {
    for (FolderLock lock : locks) {
      lock.check();
    }
  }

  /** The results folder that this is a child of, or else itself. */
  public Folder outermost() {
    return parent == null ? this : parent.outermost();
  }

  /** The absolute URI, which means the same on every machine that can reach the folder. */
  public String uri() {
    return root.toString();
  }

  /** The location as a user would type it. */
  @Override
  public String toString() {
    return isLocal() && FileSystem.getDefaultUri(conf).getScheme().equals("file")
        ? root.toUri().getPath()
        : uri();
  }

  /** The location of a file in the folder, as a user would type it. */
  public String describe(String name) {
    return toString().replaceFirst("/$", "") + "/" + name;
  }

  /** Writes a whole file, replacing any earlier one. Readers never see a part of it. */
  public void write(String name, byte[] bytes) throws IOException {
    try (Draft draft = new Draft(this)) {
      draft.write(bytes);
      draft.publish(name);
    }
  }

  /**
   * The same, unless the file is so already: on most stores, replacing it hides it for a moment.
   */
  public void update(String name, byte[] bytes) throws IOException {
    if (!exists(name) || !Arrays.equals(read(name), bytes)) {
      write(name, bytes);
    }
  }

  /** Deletes what interrupted writers left behind. The caller holds the lock. */
  public void discardDrafts() throws IOException {
    checkLocks();
    fs.delete(path(DRAFTS), true);
  }

  public boolean isLocal() {
    return "file".equals(root.toUri().getScheme());
  }

  FileSystem fs() {
    return fs;
  }

  /** The configuration under which it was opened. */
  public Configuration conf() {
    return conf;
  }

  public Path path(String name) {
    // Path's other constructors take a colon in a name for the end of a URI scheme.
    URI uri = root.toUri();
    return new Path(
        uri.getScheme(), uri.getAuthority(), uri.getPath().replaceFirst("/$", "") + "/" + name);
  }

  public boolean exists(String name) throws IOException {
    return fs.exists(path(name));
  }

  public byte[] read(String name) throws IOException {
    try (InputStream in = fs.open(path(name))) {
      return in.readAllBytes();
    }
  }

  /** The entries of a directory by name; none if it does not exist. */
  public List<FileStatus> list(String directory) throws IOException {
    try {
      return Arrays.stream(fs.listStatus(path(directory)))
          .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  public void delete(String name) throws IOException {
    checkLocks();
    discard(name);
  }

  /** Deletes a file that is the caller's alone, and so needs no lock. */
  void discard(String name) throws IOException {
    discardChecksum(path(name));
    if (!fs.delete(path(name), false) && exists(name)) {
      throw new IOException(describe(name) + ": cannot be deleted");
    }
  }

  /** Renames a file over another. HDFS and object stores need the old one deleted first. */
  public void move(String from, String to) throws IOException {
    if (!rename(from, to)) {
      if (exists(from)) {
        delete(to);
      }
      if (!rename(from, to)) {
        throw cannotMove(from, to);
      }
    }
  }

  /** Renames a file, if the store will. Only a local disk does when the new name is taken. */
  boolean rename(String from, String to) throws IOException {
    Path target = path(to);
    if (!fs.exists(target.getParent())) {
      fs.mkdirs(target.getParent());
    }
    checkLocks();
    discardChecksum(target);
    try {
      return fs.rename(path(from), target);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /**
   * {@code hadoop fs -cp} leaves one beside each local file, and Spark refuses a file that no
   * longer matches it.
   */
  private void discardChecksum(Path file) throws IOException {
    if (isLocal()) {
      Files.deleteIfExists(
          new File(file.getParent().toUri().getPath(), "." + file.getName() + ".crc").toPath());
    }
  }

  IOException cannotMove(String from, String to) {
    return new IOException("cannot move " + describe(from) + " to " + describe(to));
  }

  /** Refuses a location that is a file or lies under one. */
  public void requireDirectoryOrNothing() throws IOException {
    for (Path path = root; path != null; path = path.getParent()) {
      try {
        if (!fs.getFileStatus(path).isDirectory()) {
          String what = path.equals(root) ? "is a file" : "lies under the file " + path.getName();
          throw new BadInputException(this + ": " + what + ", so it cannot be a results folder");
        }
        return;
      } catch (FileNotFoundException | ParentNotDirectoryException e) {
        // Then it depends on the parent.
      } catch (IllegalArgumentException e) {
        throw Hadoop.unusable(toString(), e);
      } catch (AccessDeniedException | AccessControlException e) {
        // A policy may allow only what lies under some prefix. Using the folder will tell.
        return;
      }
    }
  }
}
