package io.registor.engine.plugin;

import io.registor.plugin.Plugin;
import io.registor.protocol.files.FileFault;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * A folder of jars. Each that lists a plug-in has a class loader of its own, which also sees the
 * jars that list none, as libraries. Of Registor it sees only the interface, so a plug-in's
 * libraries never clash with ours.
 */
final class PluginFolder {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private final Path name;
  private final Path path;
  private final List<URLClassLoader> loaders = new ArrayList<>();

  /** This and {@link #load} throw {@link IllegalArgumentException} with a line for the user. */
  PluginFolder(Path base, Path name) {
    this.name = name;
    try {
      this.path = base.resolve(name).toRealPath();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  boolean isSameAs(PluginFolder other) {
    return path.equals(other.path);
  }

  List<Declaration> load() {
    List<Path> providers = new ArrayList<>();
    List<Path> libraries = new ArrayList<>();
    for (Path jar : jars()) {
      (listsPlugins(jar) ? providers : libraries).add(jar);
    }
    List<Declaration> engines = new ArrayList<>();
    for (Path jar : providers) {
      engines.addAll(load(jar, libraries));
    }
    if (engines.isEmpty()) {
      throw new IllegalArgumentException(name + ": no jar there lists a plug-in in " + SERVICES);
    }
    return engines;
  }

  void close() {
    for (URLClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException ignored) {
        // The jars were only read.
      }
    }
  }

  /** Hidden files are left out, such as the {@code ._name.jar} that macOS adds to an archive. */
  private List<Path> jars() {
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> fileName(file).toLowerCase(Locale.ROOT).endsWith(".jar"))
          .filter(file -> !fileName(file).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private boolean listsPlugins(Path jar) {
    if (!Files.isRegularFile(jar)) {
      throw new IllegalArgumentException(shown(jar) + ": not a regular file");
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getEntry(SERVICES) != null;
    } catch (IOException e) {
      throw new IllegalArgumentException(shown(jar) + ": not a readable jar: " + reason(e), e);
    }
  }

  private List<Declaration> load(Path jar, List<Path> libraries) {
    URL[] urls =
        Stream.concat(Stream.of(jar), libraries.stream()).map(this::url).toArray(URL[]::new);
    URLClassLoader loader = new URLClassLoader(urls, new InterfaceOnly());
    loaders.add(loader);
    List<Plugin> plugins = new ArrayList<>();
    try (ContextLoader _ = new ContextLoader(loader)) {
      ServiceLoader.load(Plugin.class, loader).forEach(plugins::add);
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new IllegalArgumentException(shown(jar) + ": " + Faults.describeRoot(e), e);
    }
    return plugins.stream().map(plugin -> Declaration.of(plugin, shown(jar).toString())).toList();
  }

  private URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw unreadable(shown(jar), e);
    }
  }

  private Path shown(Path jar) {
    return name.resolve(jar.getFileName());
  }

  private static String fileName(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static IllegalArgumentException unreadable(Path name, IOException failure) {
    return new IllegalArgumentException(name + ": " + reason(failure), failure);
  }

  private static String reason(IOException failure) {
    String hint =
        failure instanceof NotDirectoryException ? "; name the folder that holds the jar" : "";
    return FileFault.of(failure).description() + hint;
  }

  /** The JDK and the plug-in interface. */
  private static final class InterfaceOnly extends ClassLoader {
    InterfaceOnly() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!name.startsWith(Plugin.class.getPackageName() + ".")) {
        throw new ClassNotFoundException(name);
      }
      return Class.forName(name, false, Plugin.class.getClassLoader());
    }
  }
}
