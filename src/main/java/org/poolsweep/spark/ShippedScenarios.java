package org.poolsweep.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import org.poolsweep.plugin.PluginFiles;
import org.poolsweep.scenario.Revision;
import org.poolsweep.scenario.Scenario;
import org.poolsweep.simulation.Experiment;

/**
 * The scenarios of a sweep, broadcast as their settings. Those are self-contained text, so an
 * executor needs no file of the driver's, and a plugin's classes need not be serializable. The
 * files of {@code --plugin} travel with them.
 */
final class ShippedScenarios implements Serializable {
  private static final long serialVersionUID = 1;

  /** By scenario id. */
  record Settings(Map<String, Map<String, String>> byId) {}

  /** What one JVM has made of the settings so far. */
  private record Unpacked(
      Settings settings,
      PluginFiles plugins,
      Map<String, Experiment> experiments,
      Map<String, Experiment> truths,
      Map<String, String> revisions,
      AtomicBoolean used) {}

  private final byte[] packed;
  private final byte[] packedPlugins;
  private transient @Nullable Unpacked unpacked;

  ShippedScenarios(Map<String, ? extends Map<String, String>> settings) {
    this(settings, PluginFiles.NONE);
  }

  ShippedScenarios(Map<String, ? extends Map<String, String>> settings, PluginFiles plugins) {
    packed = KryoCodec.pack(new Settings(Collections.unmodifiableMap(settings)));
    packedPlugins = SerializationUtils.serialize(plugins);
  }

  /** These must be in force for {@link #experiment} and {@link #revision}. */
  PluginFiles plugins() {
    return unpacked().plugins();
  }

  Map<String, ? extends Map<String, String>> settings() {
    return unpacked().settings().byId();
  }

  /** Built once per executor. */
  Experiment experiment(String scenario) {
    return unpacked().experiments().computeIfAbsent(scenario, id -> scenario(id).experiment());
  }

  /** The scenario's patients and lab, which need none of its plugins. */
  Experiment truth(String scenario) {
    return unpacked().truths().computeIfAbsent(scenario, id -> scenario(id).withoutMethod());
  }

  /** What computes a scenario's runs in this JVM. */
  String revision(String scenario) {
    return unpacked().revisions().computeIfAbsent(scenario, id -> Revision.of(scenario(id)));
  }

  /** True once per executor. */
  boolean isFirstUse() {
    return !unpacked().used().getAndSet(true);
  }

  Scenario scenario(String id) {
    return Scenario.of(Objects.requireNonNull(settings().get(id), id));
  }

  private synchronized Unpacked unpacked() {
    if (unpacked == null) {
      unpacked =
          new Unpacked(
              KryoCodec.unpack(packed, Settings.class),
              SerializationUtils.deserialize(packedPlugins),
              new ConcurrentHashMap<>(),
              new ConcurrentHashMap<>(),
              new ConcurrentHashMap<>(),
              new AtomicBoolean());
    }
    return unpacked;
  }
}
