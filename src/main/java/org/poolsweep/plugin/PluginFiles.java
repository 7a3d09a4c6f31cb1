package org.poolsweep.plugin;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.poolsweep.hocon.Problems;
import org.poolsweep.hocon.Source;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Text;

/**
 * The jars and programs that a command was given. It holds their bytes, so it needs no file but the
 * {@link #archives} of folders.
 */
public final class PluginFiles implements Serializable {
  /** How long a program may take over one request, unless the user says otherwise. */
  public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);

  public static final PluginFiles NONE = new PluginFiles(List.of(), List.of(), DEFAULT_TIMEOUT);

  private static final long serialVersionUID = 1;

  /** Loaders outlive tasks, so that a jar's code is compiled once in each JVM. */
  private static final Map<List<Object>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final PluginFile[] jars;
  private final Program[] programs;
  private final Duration timeout;

  private PluginFiles(List<PluginFile> jars, List<Program> programs, Duration timeout) {
    this.jars = jars.toArray(PluginFile[]::new);
    this.programs = programs.toArray(Program[]::new);
    this.timeout = timeout;
  }

  /**
   * Reads the files, and asks each program what it offers.
   *
   * @throws BadInputException for a file that cannot be read, or a program that does not greet
   */
  public static PluginFiles read(
      List<String> locations, Source source, Supplier<Pythons> python, Duration timeout) {
    List<PluginFile> jars = new ArrayList<>();
    List<Program> programs = new ArrayList<>();
    Set<String> hashes = new HashSet<>();
    Problems problems = new Problems();
    for (String location : locations) {
      problems.check(
          () -> {
            PluginFile file = read(location, source);
            if (!hashes.add(file.hash())) {
              return;
            } else if (file.endsWith(".jar")) {
              jars.add(file);
            } else {
              programs.add(Program.greet(file, python.get(), timeout));
            }
          });
    }
    problems.throwIfAny();
    return new PluginFiles(jars, programs, timeout);
  }

  private static PluginFile read(String location, Source source) {
    if (new File(location).isDirectory()) {
      try {
        return PluginFile.of(location, PluginFolder.read(location));
      } catch (IOException e) {
        throw new BadInputException(location + ": cannot be copied: " + e.getMessage());
      }
    }
    byte[] bytes = source.require(location);
    PluginFile file = PluginFile.of(location, bytes);
    if (bytes.length > Text.MAX_BYTES) {
      throw new BadInputException(
          "%s: a plugin can be %s MiB at most; give a larger jar to --jars or POOLSWEEP_PLUGINS, and a larger program as a folder"
              .formatted(location, Text.MAX_BYTES >> 20));
    } else if (bytes.length == 0) {
      throw new BadInputException(location + ": the file is empty");
    } else if (file.endsWith(".jar") && (bytes.length < 2 || bytes[0] != 'P' || bytes[1] != 'K')) {
      throw new BadInputException(location + ": is not a jar");
    }
    return file;
  }

  /** Puts the files in force on this thread, and on those that it starts, until that is closed. */
  public PluginScope open() {
    return open(() -> false);
  }

  /** As {@link #open()}, giving up on a program's answer once the work is {@code cancelled}. */
  public PluginScope open(BooleanSupplier cancelled) {
    return new PluginScope(this, cancelled);
  }

  PluginFiles with(Program another) {
    return new PluginFiles(
        List.of(jars), Stream.concat(Stream.of(programs), Stream.of(another)).toList(), timeout);
  }

  /** The files that another machine must be sent, before it can {@link #unpack}. */
  public List<Path> archives() throws IOException {
    List<Path> archives = new ArrayList<>();
    for (PluginFolder folder : folders()) {
      archives.add(folder.archive());
    }
    return archives;
  }

  /** Readies the folders on this machine. The function gives the path of an archive's name. */
  public PluginFiles unpack(UnaryOperator<String> fetched) throws IOException {
    for (PluginFolder folder : folders()) {
      folder.unpack(fetched);
    }
    return this;
  }

  private List<PluginFolder> folders() {
    return Stream.of(programs).flatMap(Program::folders).distinct().toList();
  }

  public List<Program> programs() {
    return List.of(programs);
  }

  /** The arguments that give another command the same plugins. */
  public List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    List.of(jars).forEach(jar -> arguments.addAll(List.of("--plugin", jar.location())));
    programs().forEach(program -> arguments.addAll(List.of("--plugin", program.location())));
    if (!timeout.equals(DEFAULT_TIMEOUT)) {
      arguments.addAll(List.of("--plugin-timeout", ProgramProcess.seconds(timeout) + "s"));
    }
    return arguments;
  }

  Duration timeout() {
    return timeout;
  }

  /** Finds the jars' classes after those of the parent. */
  ClassLoader loader(ClassLoader parent) {
    if (jars.length == 0) {
      return parent;
    }
    List<Object> key = new ArrayList<>(List.of(parent));
    List.of(jars).forEach(jar -> key.add(jar.hash()));
    return LOADERS.computeIfAbsent(key, k -> new URLClassLoader(unpackJars(), parent));
  }

  private URL[] unpackJars() {
    URL[] urls = new URL[jars.length];
    try {
      for (int i = 0; i < jars.length; i++) {
        Path copy = Files.createTempFile("poolsweep-", ".jar");
        copy.toFile().deleteOnExit();
        urls[i] = Files.write(copy, jars[i].bytes()).toUri().toURL();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }
}
