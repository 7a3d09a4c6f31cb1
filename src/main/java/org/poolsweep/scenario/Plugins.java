package org.poolsweep.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.poolsweep.design.Functional;
import org.poolsweep.design.Selector;
import org.poolsweep.design.SelectorPlugin;
import org.poolsweep.design.UtilityPlugin;
import org.poolsweep.hocon.Source;
import org.poolsweep.inference.Decoder;
import org.poolsweep.inference.DecoderPlugin;
import org.poolsweep.inference.DecodingRule;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.plugin.PluginScope;
import org.poolsweep.plugin.Program;
import org.poolsweep.plugin.Pythons;
import org.poolsweep.text.BadInputException;
import org.poolsweep.text.Names;

/**
 * Users' selectors, utilities and decoders: those of the {@link PluginScope} in force, and those of
 * {@code --jars}, which Spark puts in the context class loader. Both belong to a thread, so they
 * are asked anew each time.
 */
public final class Plugins {
  private static final Service<SelectorPlugin> SELECTORS =
      new Service<>(SelectorPlugin.class, SelectorPlugin::name, Program::selectors);
  private static final Service<UtilityPlugin> UTILITIES =
      new Service<>(UtilityPlugin.class, UtilityPlugin::name, program -> List.of());
  private static final Service<DecoderPlugin> DECODERS =
      new Service<>(DecoderPlugin.class, DecoderPlugin::name, Program::decoders);

  private Plugins() {}

  /**
   * Puts the files of {@code --plugin} in force.
   *
   * @param timeout how long a program may take over one request
   * @throws BadInputException if one cannot be used
   */
  public static PluginScope open(List<String> locations, Source source, Duration timeout) {
    return open(PluginFiles.read(locations, source, Pythons::ofCommand, timeout));
  }

  /** The same for files that have been read. */
  public static PluginScope open(PluginFiles files) {
    for (Program program : files.programs()) {
      program.selectors().forEach(s -> refuseIfHidden(program, s.name(), Plugins::isSelector));
      program.decoders().forEach(d -> refuseIfHidden(program, d.name(), Plugins::isDecoder));
    }
    return files.open();
  }

  /** A job that used the name would quietly benchmark the built-in. */
  private static void refuseIfHidden(Program program, String name, Predicate<String> builtIn) {
    if (builtIn.test(name.toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          "%s: %s is a built-in's name; choose another, such as my-%s"
              .formatted(program.location(), Names.quote(name), name));
    }
  }

  private static boolean isSelector(String name) {
    return BuiltInSelector.named(name) != null || BuiltInPolicies.names().contains(name);
  }

  private static boolean isDecoder(String name) {
    return Stream.of(Decoder.values()).anyMatch(decoder -> decoder.name().equalsIgnoreCase(name));
  }

  public static Set<String> selectorNames() {
    return SELECTORS.load().keySet();
  }

  public static Set<String> utilityNames() {
    return UTILITIES.load().keySet();
  }

  public static Set<String> decoderNames() {
    return DECODERS.load().keySet();
  }

  static DecodingRule decoder(String name, Map<String, String> options) {
    return find(DECODERS, name).create(options);
  }

  static Selector selector(String name, Map<String, String> options) {
    return find(SELECTORS, name).create(options);
  }

  static Functional functional(String name, Map<String, String> options) {
    return find(UTILITIES, name).create(options);
  }

  /** A hash of the code of the plugin that a step names. */
  static String code(Step step) {
    Object plugin =
        switch (step.kind()) {
          case UTILITY -> find(UTILITIES, step.name());
          case DECODER -> find(DECODERS, step.name());
          case PLUGIN, SELECTOR -> find(SELECTORS, step.name());
        };
    return plugin instanceof Program.Offer offer
        ? offer.program().hash()
        : PluginCode.of(plugin.getClass());
  }

  private static <P> P find(Service<P> service, String name) {
    P plugin = service.load().get(name);
    if (plugin == null) {
      throw new BadInputException(
          "the plugin %s is missing; give its file to --plugin, or its jar to --jars"
              .formatted(Names.quote(name)));
    }
    return plugin;
  }

  /** One kind of plugin. */
  private record Service<P>(
      Class<P> type, Function<P, String> naming, Function<Program, List<P>> offers) {
    Map<String, P> load() {
      Map<String, P> plugins = new TreeMap<>();
      try {
        ServiceLoader.load(type, PluginScope.loader()).forEach(plugin -> add(plugin, plugins));
      } catch (ServiceConfigurationError | LinkageError e) {
        throw new BadInputException("a plugin cannot be loaded: " + e.getMessage());
      }
      for (Program program : PluginScope.files().programs()) {
        offers.apply(program).forEach(plugin -> add(plugin, plugins));
      }
      return plugins;
    }

    private void add(P plugin, Map<String, P> plugins) {
      String name = naming.apply(plugin).strip().toLowerCase(Locale.ROOT);
      P other = plugins.put(name, plugin);
      if (other != null) {
        throw new BadInputException(
            "the plugins %s and %s are both named %s"
                .formatted(origin(other), origin(plugin), Names.quote(name)));
      }
    }

    private static String origin(Object plugin) {
      return plugin instanceof Program.Offer offer
          ? offer.program().location()
          : plugin.getClass().getName();
    }
  }
}
