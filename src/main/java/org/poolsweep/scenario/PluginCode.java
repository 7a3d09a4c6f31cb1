package org.poolsweep.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Sha256;

/**
 * Hashes a plugin: its class file, every class that this refers to directly or through others, and
 * the files of the same jar that they name in a string. Dates, the jar's name and its unrelated
 * classes play no part, and neither do the JDK, Poolsweep and what every Spark supplies.
 */
final class PluginCode {
  private static final Pattern SUPPLIED =
      Pattern.compile("(org/poolsweep|org/apache/(spark|hadoop|commons/math3)|scala)/.*");
  private static final Pattern FILE_NAME = Pattern.compile("/?\\w[\\w./ -]*\\.\\w+");

  private static final ClassValue<String> HASHES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> plugin) {
          try {
            return new PluginCode(plugin.getClassLoader()).hash(plugin.getName().replace('.', '/'));
          } catch (IOException e) {
            throw new BadInputException(
                "the code of the plugin " + plugin.getName() + " cannot be read: " + e);
          }
        }
      };

  /** What a class file's constant pool names: classes, and string literals. */
  private record Constants(List<String> classes, List<String> strings) {}

  private final ClassLoader loader;
  private final Map<String, String> hashes = new TreeMap<>();

  private PluginCode(ClassLoader loader) {
    this.loader = loader;
  }

  static String of(Class<?> plugin) {
    return HASHES.get(plugin);
  }

  private String hash(String plugin) throws IOException {
    List<String> open = new ArrayList<>(List.of(plugin));
    while (!open.isEmpty()) {
      String type = open.remove(open.size() - 1);
      String file = type + ".class";
      if (hashes.containsKey(file) || (isSupplied(type) && !type.startsWith(plugin))) {
        continue;
      }
      byte[] bytes = add(file);
      if (bytes.length > 0) {
        Constants constants = constants(bytes);
        open.addAll(constants.classes());
        for (String text : constants.strings()) {
          addIfBeside(file, text);
        }
      }
    }
    return Sha256.of(hashes.toString());
  }

  private static boolean isSupplied(String type) {
    return type.startsWith("[")
        || SUPPLIED.matcher(type).matches()
        || ClassLoader.getPlatformClassLoader().getResource(type + ".class") != null;
  }

  /** Tries a string as a resource's name, from the root and from the class's package. */
  private void addIfBeside(String classFile, String text) throws IOException {
    URL home = FILE_NAME.matcher(text).matches() ? loader.getResource(classFile) : null;
    if (home == null || !home.toString().endsWith(classFile)) {
      return;
    }
    String jar = home.toString().substring(0, home.toString().length() - classFile.length());
    String directory = classFile.substring(0, classFile.lastIndexOf('/') + 1);
    for (String name : List.of(text.replaceFirst("^/", ""), directory + text)) {
      if (String.valueOf(loader.getResource(name)).startsWith(jar) && !name.endsWith(".class")) {
        add(name);
      }
    }
  }

  /** An absent file counts as empty: libraries refer to optional classes. */
  private byte[] add(String file) throws IOException {
    try (InputStream in = loader.getResourceAsStream(file)) {
      byte[] bytes = in == null ? new byte[0] : in.readAllBytes();
      hashes.put(file, Sha256.of(new String(bytes, ISO_8859_1)));
      return bytes;
    }
  }

  /** The tags and sizes are those of the JVM specification, section 4.4. */
  private static Constants constants(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipNBytes(8);
    Map<Integer, String> texts = new HashMap<>();
    List<Integer> classes = new ArrayList<>();
    List<Integer> strings = new ArrayList<>();
    int count = in.readUnsignedShort();
    int index = 1;
    while (index < count) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7 -> classes.add(in.readUnsignedShort());
        case 8 -> strings.add(in.readUnsignedShort());
        case 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> in.skipNBytes(8);
        default -> throw new IOException("a class file has the unknown constant " + tag);
      }
      index += tag == 5 || tag == 6 ? 2 : 1; // Longs and doubles take two places.
    }
    return new Constants(
        classes.stream().map(texts::get).toList(), strings.stream().map(texts::get).toList());
  }
}
