package io.registor.engine.plugin;

import io.registor.engine.BuiltInEngines;
import io.registor.engine.Engine;
import io.registor.engine.EngineLoader;
import io.registor.plugin.Parameter;
import io.registor.plugin.Plugin;
import io.registor.protocol.plugin.PluginProgram;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The engines of a drive or a host: the built-in ones, and these plug-ins. Thread-safe. */
public final class Plugins implements EngineLoader, AutoCloseable {
  public static final Plugins NONE = new Plugins();

  public static final int MAX_ENGINES = 256;

  /** Of all engines together. With the longest names they still fit the profile's log page. */
  public static final int MAX_PROFILE_KEYS = 128;

  private final Map<String, Declaration> engines = new TreeMap<>();
  private final List<PluginFolder> folders = new ArrayList<>();

  private Plugins() {}

  /**
   * Loads the plug-ins in some folders, and adds others to them.
   *
   * @param base what the folders' names are relative to
   * @throws IllegalArgumentException with one line for the user
   */
  public static Plugins load(Path base, List<Path> folders, List<Plugin> others) {
    Plugins plugins = new Plugins();
    try {
      for (Path name : folders) {
        plugins.addFolder(new PluginFolder(base, name));
      }
      for (Plugin plugin : others) {
        plugins.add(Declaration.of(plugin, plugin.getClass().getName()));
      }
      return plugins;
    } catch (RuntimeException e) {
      plugins.close();
      throw e;
    }
  }

  /** In the order of their names. */
  public Collection<Declaration> engines() {
    return Collections.unmodifiableCollection(engines.values());
  }

  /** By the names that they have in a profile. */
  public Map<String, Parameter<?>> profileKeys() {
    Map<String, Parameter<?>> keys = new LinkedHashMap<>();
    for (Declaration engine : engines.values()) {
      for (Parameter<?> key : engine.profileKeys()) {
        keys.put(engine.labelOf(key), key);
      }
    }
    return keys;
  }

  /**
   * The engine of this name.
   *
   * @throws IllegalArgumentException that lists the engines
   */
  public Declaration named(String name) {
    Declaration engine = engines.get(name);
    if (engine == null) {
      throw new IllegalArgumentException(
          "unknown engine "
              + Faults.quoted(name)
              + (engines.isEmpty()
                  ? "; no plug-ins are loaded, as with --plugins DIR"
                  : "; the engines are " + String.join(", ", engines.keySet())));
    }
    return engine;
  }

  @Override
  public Engine<?, ?> load(ProgramImage image) throws InvalidProgramException {
    return image.kind() == ProgramImage.KIND_PLUGIN
        ? PluginEngine.of(this, PluginProgram.fromImage(image))
        : BuiltInEngines.LOADER.load(image);
  }

  /** Closes the jars. */
  @Override
  public void close() {
    for (PluginFolder folder : folders) {
      folder.close();
    }
  }

  private void addFolder(PluginFolder folder) {
    if (folders.stream().noneMatch(folder::isSameAs)) {
      folders.add(folder);
      folder.load().forEach(this::add);
    }
  }

  private void add(Declaration engine) {
    Declaration rival = engines.putIfAbsent(engine.name(), engine);
    if (rival != null) {
      throw new IllegalArgumentException(
          "two engines are named %s: in %s and in %s"
              .formatted(engine.name(), rival.origin(), engine.origin()));
    }
    if (engines.size() > MAX_ENGINES || profileKeys().size() > MAX_PROFILE_KEYS) {
      throw new IllegalArgumentException(
          "%s: a drive has at most %d plug-in engines, with %d profile keys in all"
              .formatted(engine.origin(), MAX_ENGINES, MAX_PROFILE_KEYS));
    }
  }
}
