package io.registor.tools.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.device.Drive;
import io.registor.device.DriveParts;
import io.registor.device.folder.ServedFolder;
import io.registor.device.profile.Profile;
import io.registor.device.tcp.Admission;
import io.registor.device.tcp.Target;
import io.registor.engine.plugin.Plugins;
import io.registor.engine.runtime.SearchRuntime;
import io.registor.tools.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RunCommandTest {
  private static final String SERVICES = "META-INF/services/io.registor.plugin.Plugin";
  private static final String RUN = "run my-lines --plugins p ";
  private static final String HEADER = "text,last,share\n";
  private static final String ROWS = "\"=\"\"a,\",3,0.25\n,-1,Infinity\n";

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    for (Class<?> part : List.of(Lines.class, Lines.Splitting.class)) {
      String name = part.getName().replace('.', '/') + ".class";
      try (InputStream code = part.getClassLoader().getResourceAsStream(name)) {
        entries.put(name, code.readAllBytes());
      }
    }
    entries.put(SERVICES, (Lines.class.getName() + "\r\n").getBytes(UTF_8));
    writeJar("p/lines.jar", entries);
    writeJar("p/library.jar", Map.of("library.txt", new byte[0]));
    Files.writeString(folder.resolve("p/._lines.jar"), "no jar");
    Files.writeString(folder.resolve("a"), "=\"a,\n\n");
    Files.writeString(folder.resolve("b"), "x\n");
    Files.createFile(folder.resolve("empty"));
  }

  @Test
  void resultsAreCsvOrJson() {
    assertThat(run(RUN + "a")).isEqualTo(new Run(0, HEADER + ROWS, ""));
    assertThat(run(RUN + "--plugins ./p empty")).isEqualTo(new Run(1, HEADER, ""));
    assertThat(run(RUN + "empty b").out()).isEqualTo("file," + HEADER + "b,x,0,1.0\n");
    assertThat(run(RUN + "--safe-csv a").out()).contains("\"'=\"\"a,\",3", ",-1,");
    assertThat(run(RUN + "--json -H a").out())
        .isEqualTo(
            """
            {"file":"a","text":"=\\"a,","last":3,"share":0.25}
            {"file":"a","text":"","last":-1,"share":null}
            """);
  }

  @Test
  void aPlugInThatThrowsFailsOneFile() {
    assertThat(run(RUN + "-h --arg poison=x b a"))
        .isEqualTo(
            new Run(
                2,
                HEADER + ROWS,
                "registor run: b: my-lines failed: java.lang.IllegalStateException: poisoned\n"));
  }

  @Test
  void badInputGetsOneLine() throws IOException {
    Files.createDirectory(folder.resolve("none"));
    Files.writeString(Files.createDirectory(folder.resolve("torn")).resolve("x.jar"), "PK");
    writeJar("hollow/x.jar", Map.of(SERVICES, "a.B".getBytes(UTF_8)));
    writeJar("garbled/x.jar", Map.of(SERVICES, "B".getBytes(UTF_8), "B.class", new byte[99]));
    Files.copy(
        folder.resolve("p/lines.jar"), Files.createDirectory(folder.resolve("q")).resolve("2.jar"));
    Map<String, String> complaints = new HashMap<>();
    complaints.put("run", "run needs an engine's name");
    complaints.put("run my-lines a", "unknown engine 'my-lines'; no plug-ins are loaded");
    complaints.put("run wc --plugins p", "unknown engine 'wc'; the engines are my-lines");
    complaints.put(RUN + "--arg poison", "--arg takes KEY=VALUE, not 'poison'");
    complaints.put(RUN + "--arg n=1", "my-lines has no argument 'n'; it takes poison");
    complaints.put(RUN + "--set plugin.my-lines.scal=1", "the nearest is plugin.my-lines.scale");
    complaints.put(RUN + "--plugins=", "--plugins needs a folder");
    complaints.put(RUN + "--plugins gone", "gone: No such file or directory");
    complaints.put(RUN + "--plugins a", "a: Not a directory; name the folder that holds the jar");
    complaints.put(RUN + "--plugins none", "none: no jar there lists a plug-in");
    complaints.put(RUN + "--plugins torn", "torn/x.jar: not a readable jar");
    complaints.put(RUN + "--plugins hollow", "Provider a.B not found");
    complaints.put(RUN + "--plugins garbled", "garbled/x.jar: java.lang.ClassFormatError");
    complaints.put(
        RUN + "--plugins q", "two engines are named my-lines: in p/lines.jar and in q/2.jar");
    complaints.put("serve --files . --plugins gone", "gone: No such file or directory");
    complaints.put("profile --set plugin.my-lines.scale=1", "no plug-in that has keys is loaded");

    complaints.forEach(
        (command, complaint) -> {
          Run run = run(command);
          assertThat(run.err()).as(command).contains(complaint).hasLineCount(1);
          assertThat(run).as(command).isEqualTo(new Run(2, "", run.err()));
        });
  }

  @Test
  void helpSaysWhatTheEnginesTake() {
    assertThat(run("run --plugins p --help").out())
        .contains("my-lines: Print lines.", "--arg poison=", "--set plugin.my-lines.scale=");
  }

  @Test
  void itsKeysGoThroughAProfileFileIntoTheReport() throws IOException {
    String toml = run("profile --plugins p --set plugin.my-lines.scale=7").out();
    Files.writeString(folder.resolve("mine.toml"), toml);

    Run run = run(RUN + "--profile mine.toml --fidelity cycle --stats=json b");

    assertThat(toml).contains("[plugin.my-lines]\n# Cycles per byte.\nscale = 7");
    assertThat(run.out()).endsWith("x,0,7.0\n");
    assertThat(run.err()).contains("\"plugin.my-lines.scale\":7", "\"engine_cycles\":14,");
  }

  @Test
  void aDaemonHasItsOwnEnginesAndKeys() throws IOException {
    ServedFolder served = ServedFolder.open(folder, 32 << 10);
    try (Plugins plugins = Plugins.load(folder, List.of(Path.of("p")), List.of());
        SearchRuntime runtime = new SearchRuntime(1, 32 << 20);
        Drive drive =
            Drive.start(
                DriveParts.of(
                    served,
                    Profile.of("default", folder, List.of("plugin.my-lines.scale=5"), plugins),
                    runtime,
                    plugins,
                    false));
        Target target =
            Target.start(
                drive,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                Admission.OPEN,
                _ -> {})) {
      String remote = "run --drive nvme-tcp://127.0.0.1:" + target.address().getPort();

      assertThat(run(remote + " wc a b"))
          .isEqualTo(
              new Run(2, "", "registor run: unknown engine 'wc'; the engines are my-lines\n"));
      assertThat(run(remote + " my-lines --arg poison=x b").err()).contains("poisoned");
      Run withoutJar = run(remote + " my-lines --stats=json b");
      assertThat(withoutJar.out()).isEqualTo(HEADER + "x,0,5.0\n");
      assertThat(withoutJar.err()).contains("\"plugin.my-lines.scale\":5", "\"ran_on\":\"drive\"");

      assertThat(run(remote + " my-lines --plugins p -").out()).isEqualTo(HEADER + "in,1,2.5\n");
      assertThat(run(remote + " my-lines -").err())
          .startsWith("registor run: an input must be searched on the host: unknown engine");
    } finally {
      served.attachments().close();
    }
  }

  private Run run(String command) {
    return Run.of(folder, Run.UTF8, "in\n", List.of(command.split(" ")));
  }

  private void writeJar(String name, Map<String, byte[]> entries) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        jar.putNextEntry(new ZipEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
  }
}
