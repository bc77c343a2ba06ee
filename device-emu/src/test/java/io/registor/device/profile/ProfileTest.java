package io.registor.device.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  @TempDir Path folder;

  @Test
  void everyPresetComesBackFromItsFile() throws IOException {
    for (String name : Presets.NAMES) {
      Profile preset = Profile.of(name, List.of("engine.dispatch=fixed"));
      String withoutBase = preset.toToml().replaceFirst("base = .*", "");

      assertThat(read(withoutBase.getBytes(UTF_8)).values()).isEqualTo(preset.values());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "base = 'paper'\n[engine]\nremus = 8\ndispatch = 'fixed'\n",
        "\ufeffbase = 'paper'\r\n\r\n[engine]\r\nremus = 8\r\ndispatch = 'fixed'",
        "engine.remus = 8.0\rengine.dispatch = 'fixed'\rbase = 'paper'",
        "# mine\nBase = 'Paper'\n'engine.remus' = '8'\n[Engine]\nDispatch\u00a0= 'FIXED'"
      })
  void aFileMayBeSavedInAnyOrdinaryWay(String text) throws IOException {
    Profile expected = Profile.of("paper", List.of("engine.remus=8", "engine.dispatch=fixed"));

    assertThat(read(text.getBytes(UTF_8)).values()).isEqualTo(expected.values());
    assertThat(read(text.getBytes(StandardCharsets.UTF_16)).values()).isEqualTo(expected.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      flash.chanels=8            | the nearest is flash.channels
      remus=8                    | the nearest is engine.remus
      engine.clock=8             | the nearest is engine.clock_mhz
      engine.remus=0             | engine.remus takes a whole number from 1 to 256, not '0'
      engine.remus=2.5           | not '2.5'
      engine.remus=1e999999999   | not '1e999999999'
      engine.dispatch=random     | takes shuffle, fixed or perfect, not 'random'
      engine.strict=1            | takes true or false
      engine.remus               | KEY=VALUE
      flash.page_bytes=5000      | a multiple of the block size
      reorder.block_bytes=3000   | must divide
      reorder.window_bytes=8192  | at least flash.page_bytes
      """)
  void aWrongSettingIsRefused(String setting, String message) {
    assertThatThrownBy(() -> Profile.of("default", List.of(setting))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [flash];chanels = 8                | p.toml:2: unknown profile key 'flash.chanels'
      ;[flash];channels = [1]            | p.toml:3: flash.channels takes
      [flash];channels = 1;Channels = 2  | p.toml:3: flash.Channels is given twice
      base = "other.toml"                | p.toml:1: unknown profile
      [engine];dispatch = fixed          | p.toml:2:12:
      """)
  void aWrongFileIsRefusedWithItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n').getBytes(UTF_8)))
        .hasMessageStartingWith(message);
  }

  @Test
  void aFileThatIsNoProfileIsRefused() {
    assertThatThrownBy(() -> Profile.of("absent.toml", folder, List.of()))
        .hasMessage("absent.toml: No such file or directory");
    assertThatThrownBy(() -> read(new byte[100_000])).hasMessageContaining("at most");
    assertThatThrownBy(() -> read(("a = " + "[".repeat(60_000)).getBytes(UTF_8)))
        .hasMessageStartingWith("p.toml:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[flash # remark\b", "engine = { remus = 1, # re\bmark"})
  void aSyntaxErrorThatUpsetsTheParserIsRefusedWithItsLine(String line) {
    String text = "base = 'paper'\n\n" + line + "\n# more\n# and more\n";

    assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("p.toml:3: this is not valid TOML");
  }

  @Test
  void theManualHasEveryKeyWithItsValues() throws IOException {
    String manual = Files.readString(Path.of("../docs/profiles.md"));
    for (Key key : Key.values()) {
      StringJoiner row = new StringJoiner(" | ", "| `" + key.label() + "` | ", " |");
      for (String name : Presets.NAMES) {
        Object value = Profile.of(name, List.of()).value(key.definition);
        row.add(
            name.equals(Presets.DEFAULT) || !value.equals(key.definition.defaultValue)
                ? value.toString()
                : "");
      }
      assertThat(manual).contains(row.toString().replace("|  |", "| |").replace("|  |", "| |"));
    }
  }

  private Profile read(byte[] bytes) throws IOException {
    Files.write(folder.resolve("p.toml"), bytes);
    return Profile.of("p.toml", folder, List.of());
  }
}
