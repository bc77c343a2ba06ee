package io.registor.tools.serve;

import io.registor.device.Backing;
import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.ServedFolder;
import io.registor.device.profile.Key;
import io.registor.device.profile.Presets;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Admission;
import io.registor.device.tcp.Target;
import io.registor.engine.plugin.Plugins;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.host.DriveException;
import io.registor.host.internal.Failures;
import io.registor.host.internal.KeyFiles;
import io.registor.host.internal.Session;
import io.registor.tools.manual.Examples;
import io.registor.tools.process.CommandException;
import io.registor.tools.process.Console;
import io.registor.tools.process.ExitStatus;
import io.registor.tools.process.Invocation;
import io.registor.tools.run.PluginFolders;
import io.registor.tools.search.Profiles;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code registor serve}: a drive on NVMe/TCP, until a signal ends it. */
@Command(
    name = "serve",
    customSynopsis = {"[OPTION]... DRIVE", "[OPTION]... --files=DIR"},
    description = {
      "Serve a drive over NVMe/TCP, to Linux and to registor's own clients.",
      "When it is ready it prints 'listening on HOST:PORT'. A signal ends it. A host that may"
          + " connect can read every block, and nothing is encrypted."
    })
@Examples(
    """
    # This folder's files, and a search of them
    registor serve --files . &
    registor grep --drive nvme-tcp://127.0.0.1:4420 -c ERROR /app.log
    # A stored drive, for Linux to mount
    registor serve ../disk &
    sudo nvme connect-all -t tcp -a 127.0.0.1 -s 4420
    # To other machines, which need the same key
    registor serve --files /var/log --listen 0.0.0.0:4420 --key-file ~/logs.key
    """)
public final class ServeCommand implements Callable<Integer> {
  /** For the engines' caches and slices. */
  private static final long RUNTIME_MEMORY_BYTES = 128L << 20;

  private final Invocation invocation;
  private final Console console;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private Admission admission = Admission.OPEN;

  @Parameters(
      paramLabel = "DRIVE",
      arity = "0..1",
      description = "A stored drive, or a raw image, which is served read-only.")
  private @Nullable String drive;

  @Option(
      names = "--files",
      paramLabel = "DIR",
      description = "In place of a drive, serve this folder's files, read-only and uncopied.")
  private @Nullable String files;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "127.0.0.1:4420 by default. Port 0 picks a free one.")
  private String listen = "127.0.0.1:4420";

  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description = "Admit only hosts that have this key, from nvme gen-dhchap-key.")
  private @Nullable String keyFile;

  @Option(
      names = "--allow-host",
      paramLabel = "NQN",
      description = "Admit only hosts of this name; may be repeated.")
  private List<String> allowedHosts = new ArrayList<>();

  @Option(names = "--insecure", description = "Listen beyond loopback without a key.")
  private boolean insecure;

  @Option(names = "--read-only", description = "Refuse writes to a stored drive.")
  private boolean readOnly;

  @Option(names = "--pace", description = "Hold each completion until its modelled time.")
  private boolean paced;

  @Option(
      names = "--metrics",
      paramLabel = "HOST:PORT",
      description = "Serve Prometheus metrics there.")
  private @Nullable String metrics;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Let hosts run the engines in this folder's jars; may be repeated.")
  private List<String> pluginFolders = new ArrayList<>();

  @Option(names = "--profile", paramLabel = "NAME|FILE", description = "The drive to model.")
  private String profileName = Presets.DEFAULT;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a value of the profile.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The workers that search; all cores by default.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public ServeCommand(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  @Override
  public Integer call() throws CommandException, IOException {
    if (threads < 1 || threads > Session.MAX_THREADS) {
      throw new CommandException("--threads takes from 1 to " + Session.MAX_THREADS);
    }
    // A daemon lives long enough for the vector kernels to pay. The engines read this at first use.
    System.getProperties().putIfAbsent("registor.vectors", "on");
    try (Plugins plugins = PluginFolders.load(pluginFolders, invocation.folder())) {
      return run(plugins);
    }
  }

  private int run(Plugins plugins) throws CommandException {
    Profile profile = Profiles.load(profileName, changes, invocation.folder(), plugins);
    InetSocketAddress address = Endpoint.parse("--listen", listen);
    InetSocketAddress metricsAddress =
        metrics == null ? null : Endpoint.parse("--metrics", metrics);
    checkExposure(address, listen, "let any host in");
    if (metricsAddress != null) {
      checkExposure(metricsAddress, metrics, "show metrics to any host");
    }
    admission = admission();
    String served = files != null ? files : drive;
    if (served == null || (files != null && drive != null)) {
      throw new CommandException("serve takes either a DRIVE or --files DIR; try --help");
    }
    if (files != null && keyFile != null && liesWithin(keyFile, files)) {
      throw new CommandException(
          keyFile + ": the key would be served with the files; keep it outside " + files);
    }
    try (Backing backing =
            files != null ? null : Backing.open(invocation.folder().resolve(served), !readOnly);
        SearchRuntime runtime = new SearchRuntime(threads, RUNTIME_MEMORY_BYTES);
        Drive running =
            Drive.start(
                backing != null
                    ? backing.parts(profile, runtime, plugins, paced)
                    : DriveParts.of(
                        ServedFolder.open(
                            invocation.folder().resolve(served), profile.get(Key.FLASH_PAGE_BYTES)),
                        profile,
                        runtime,
                        plugins,
                        paced))) {
      serve(running, address, metricsAddress);
    } catch (IOException e) {
      throw new CommandException(served + ": " + Failures.reason(e), e);
    }
    return ExitStatus.SUCCESS;
  }

  private void checkExposure(InetSocketAddress address, @Nullable String given, String risk)
      throws CommandException {
    if (keyFile == null && !insecure && !address.getAddress().isLoopbackAddress()) {
      throw new CommandException(
          "listening on " + given + " would " + risk + "; give --key-file FILE, or --insecure");
    }
  }

  private boolean liesWithin(String key, String served) {
    try {
      return KeyFiles.locate(invocation.folder().path(), key)
          .toRealPath()
          .startsWith(invocation.folder().resolve(served).toRealPath());
    } catch (IOException e) {
      // A pipe has no real path, and a folder without one is refused when it is opened.
      return false;
    }
  }

  private Admission admission() throws CommandException {
    for (String host : allowedHosts) {
      if (!host.startsWith("nqn.")) {
        throw new CommandException("--allow-host takes a host's NQN, as in /etc/nvme/hostnqn");
      }
    }
    try {
      return new Admission(
          keyFile == null ? null : KeyFiles.read(invocation.folder().path(), keyFile),
          Set.copyOf(allowedHosts));
    } catch (DriveException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  private void serve(
      Drive running, InetSocketAddress address, @Nullable InetSocketAddress metricsAddress)
      throws CommandException, IOException {
    Thread hook = new Thread(this::stopOnSignal);
    try (Target target = listen(running, address);
        Metrics page = metricsAddress == null ? null : publish(metricsAddress, running, target)) {
      Runtime.getRuntime().addShutdownHook(hook);
      // The host as it was asked for: a socket on all addresses would call itself [::].
      console
          .out()
          .line(
              "listening on "
                  + Endpoint.show(
                      new InetSocketAddress(address.getAddress(), target.address().getPort())));
      if (page != null && metricsAddress != null) {
        console
            .out()
            .line(
                "metrics on http://"
                    + Endpoint.show(new InetSocketAddress(metricsAddress.getAddress(), page.port()))
                    + "/metrics");
      }
      console.out().flush();
      if (!address.getAddress().isLoopbackAddress() && keyFile == null) {
        console.complain(
            "warning: any host that reaches this address can "
                + (files != null || readOnly
                    ? "read all that is served"
                    : "read and write the drive"));
      }
      stopping.await();
    } catch (InterruptedException e) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private Target listen(Drive running, InetSocketAddress address) throws CommandException {
    try {
      return Target.start(running, address, admission, this::log);
    } catch (IOException e) {
      throw new CommandException("cannot listen on " + listen + ": " + e.getMessage(), e);
    }
  }

  private Metrics publish(InetSocketAddress address, Drive running, Target target)
      throws CommandException {
    try {
      return new Metrics(
          address,
          () -> {
            Map<String, Number> figures = new LinkedHashMap<>(running.health().figures());
            figures.putAll(target.figures());
            return figures;
          });
    } catch (IOException e) {
      throw new CommandException("cannot serve metrics on " + metrics + ": " + e.getMessage(), e);
    }
  }

  private synchronized void log(String message) {
    console.complain(message);
  }

  /** The JVM lives while this waits. The main thread flushes, and ends it with its own status. */
  private void stopOnSignal() {
    stopping.countDown();
    while (true) {
      LockSupport.park();
    }
  }
}
