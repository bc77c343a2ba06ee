package io.registor.tools.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.tools.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that are saved in random ways, and read with no option, give back what was written. */
class RoundTripTest {
  private static final List<String> NAMES = List.of("size", "remark", "owner");
  private static final String[] TITLES = {
    "", "Stock\n", "Stock, by owner\n\n", "Our stock, March\nAs of: today\n"
  };

  @TempDir Path folder;

  @Test
  void starAndPlacesAreRightAcrossFilesWithTitlesAndShuffledColumns() throws IOException {
    for (int seed = 0; seed < 25; seed++) {
      Dice dice = new Dice(seed);
      String expected =
          "_file,_line,size,remark,owner\n" + save("a", 0, dice) + save("b", dice.below(3), dice);
      assertThat(
              Run.in(
                  folder,
                  "query",
                  "SELECT _file, _line, *",
                  "a",
                  "b",
                  "--set=engine.slice_bytes=" + (16 + dice.below(2000))))
          .as("seed %d", seed)
          .isEqualTo(new Run(0, expected, ""));
    }
  }

  /** Writes a table with its columns rotated, and gives its rows as the command should. */
  private String save(String name, int rotation, Dice dice) throws IOException {
    String delimiter = dice.pick(",", ";", "\t", "|");
    String lineEnd = dice.pick("\n", "\r\n");
    StringBuilder file = new StringBuilder(dice.pick(TITLES).replace("\n", lineEnd));
    StringBuilder rows = new StringBuilder();
    file.append(join(NAMES, rotation, delimiter)).append(lineEnd);
    for (int left = 3 + dice.below(30); left > 0; left--) {
      List<String> cells =
          List.of(Integer.toString(dice.below(1000)), dice.text(true), dice.text(true));
      long line = 1 + file.chars().filter(character -> character == '\n').count();
      rows.append(name + "," + line + "," + join(cells, 0, ",") + "\n");
      file.append(join(cells, rotation, delimiter)).append(lineEnd.repeat(dice.oneIn(8) ? 2 : 1));
    }
    Files.writeString(folder.resolve(name), file);
    return rows.toString();
  }

  private static String join(List<String> cells, int rotation, String delimiter) {
    List<String> spelt = new ArrayList<>();
    for (String cell : cells) {
      boolean quoted = cell.contains(delimiter) || cell.matches("(?s).*[\"\r\n].*");
      spelt.add(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }
    Collections.rotate(spelt, rotation);
    return String.join(delimiter, spelt);
  }
}
