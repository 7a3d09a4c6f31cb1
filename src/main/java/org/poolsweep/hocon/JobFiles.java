package org.poolsweep.hocon;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;
import org.poolsweep.text.Text;

/** Parses job files and overrides, and reads the files that they name, all through one source. */
public final class JobFiles {
  private static final int MAX_JOB_BYTES = 1 << 20;
  private static final int MAX_INCLUDES = 30;
  private static final String OVERRIDE = "--set ";
  private static final Pattern URI = Pattern.compile("[A-Za-z][\\w+.-]+:.*");
  private static final Pattern ABSOLUTE = Pattern.compile("([A-Za-z]:)?[/\\\\].*");

  private final Source source;
  private final Map<String, byte[]> read = new HashMap<>();
  private int includes;

  public JobFiles(Source source) {
    this.source = source;
  }

  /** A job file with its includes and substitutions resolved. The environment has no say in it. */
  public ConfigObject job(String location) {
    try {
      return parse(location, bytes(location)).resolve(ConfigResolveOptions.noSystem()).root();
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, location, "");
    } catch (StackOverflowError e) {
      throw new BadInputException(location + ": the brackets or substitutions nest too deeply");
    }
  }

  /** A {@code KEY=VALUE} argument. A value that is not HOCON is taken as plain text. */
  public static Entry override(String argument, int rank) {
    String origin =
        OVERRIDE + (argument.length() > 60 ? argument.substring(0, 57) + "..." : argument);
    int equals = argument.indexOf('=');
    String key = equals < 0 ? "" : argument.substring(0, equals).strip();
    String text = argument.substring(equals + 1).strip();
    if (key.isEmpty() || text.isEmpty()) {
      throw new BadInputException(origin + ": expected KEY=VALUE, such as runs=200");
    }
    ConfigParseOptions options = noIncludes().setOriginDescription(origin);
    boolean structured = "[{\"".indexOf(text.charAt(0)) >= 0 || text.equals("null");
    try {
      String hocon = "value = " + (structured ? text : ConfigUtil.quoteString(text));
      ConfigObject parsed =
          ConfigFactory.parseString(hocon, options).resolve(ConfigResolveOptions.noSystem()).root();
      if (parsed.size() > 1) {
        throw new BadInputException(origin + ": give one KEY=VALUE to each --set");
      }
      return new Entry(key, requireNonNull(parsed.get("value")), rank);
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, origin, "");
    }
  }

  /** The location of the data file that a value names: beside the job file that holds the value. */
  public String locate(Entry path) {
    String name = ValueFormat.TEXT.read(path);
    if (URI.matcher(name).matches()) {
      throw path.isNot("a path; give one that is relative to the job file");
    }
    return path.file().startsWith(OVERRIDE) || ABSOLUTE.matcher(name).matches()
        ? name
        : folder(path.file()) + name;
  }

  /** The bytes of the data file that a value names. */
  public byte[] bytes(Entry path) {
    String location = locate(path);
    try {
      return bytes(location);
    } catch (BadInputException e) {
      throw path.refuse(e.problems().get(0));
    }
  }

  public static String folder(String location) {
    int slash = Math.max(location.lastIndexOf('/'), location.lastIndexOf(File.separatorChar));
    return location.substring(0, slash + 1);
  }

  static String file(ConfigOrigin origin) {
    return origin.withLineNumber(-1).description();
  }

  /** {@code file:line}, or the {@code --set} argument. */
  static String place(ConfigOrigin origin) {
    String file = file(origin);
    return file.startsWith(OVERRIDE) || origin.lineNumber() < 0
        ? file
        : file + ":" + origin.lineNumber();
  }

  public static ConfigParseOptions noIncludes() {
    return options(
        name -> {
          throw new BadInputException(
              "include " + Names.quote(name) + ": only a job file can include");
        });
  }

  private static ConfigParseOptions options(Function<String, ConfigObject> include) {
    return ConfigParseOptions.defaults()
        .setSyntax(ConfigSyntax.CONF)
        .setIncluder(new Includer(include));
  }

  private byte[] bytes(String location) {
    return read.computeIfAbsent(location, source::require);
  }

  private Config parse(String location, byte[] bytes) {
    if (bytes.length > MAX_JOB_BYTES) {
      throw new BadInputException(
          location
              + ": a job file can be 1 MiB at most; put risks and designs in files of their own");
    }
    String text = Text.decode(location, bytes);
    if (text.isBlank()) {
      throw new BadInputException(location + ": the file is empty");
    }
    try {
      return ConfigFactory.parseString(
          text, options(name -> include(location, text, name)).setOriginDescription(location));
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, location, text);
    }
  }

  private ConfigObject include(String location, String text, String name) {
    byte[] bytes;
    String included = folder(location) + name;
    try {
      if (URI.matcher(name).matches() || ABSOLUTE.matcher(name).matches()) {
        throw new BadInputException("only a path relative to this file can be included");
      }
      if (++includes > MAX_INCLUDES) {
        throw new BadInputException(
            "more than " + MAX_INCLUDES + " includes; does a file include itself?");
      }
      bytes = bytes(included);
    } catch (BadInputException e) {
      // The parser does not tell an includer which line it is on.
      String written = name.replaceFirst("^classpath:", "");
      long before =
          text.lines().takeWhile(l -> !(l.contains("include") && l.contains(written))).count();
      throw new BadInputException(
          "%s:%d: include %s: %s"
              .formatted(location, before + 1, Names.quote(name), e.getMessage()));
    }
    return parse(included, bytes).root();
  }
}
