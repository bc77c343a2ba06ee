package io.registor.engine.cycle;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.Slice;
import io.registor.engine.text.Text;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.RemuListing;
import io.registor.protocol.regex.RemuListing.Action;
import io.registor.protocol.regex.RemuListing.Instruction;
import io.registor.protocol.regex.StopRule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperFiguresTest {
  @Test
  void figure4TheActionPointerAcceptsAbd() throws IOException {
    RemuListing figure3 =
        new RemuListing(
            List.of(
                Instruction.of(Action.RESERVED, 0, 0),
                Instruction.of(Action.PPAIR, 'a', 'a'),
                Instruction.of(Action.SPLIT, 3, 5),
                Instruction.of(Action.PPAIR, 'b', 'b'),
                Instruction.of(Action.JMP, 6, 0),
                Instruction.of(Action.PPAIR, 'c', 'c'),
                Instruction.of(Action.PPAIR, 'd', 'd'),
                Instruction.of(Action.ACCEPT, 0, 0)),
            ByteSet.EMPTY);
    Slice slice = new Slice();
    slice.reset(0, 3, true);
    System.arraycopy("abd".getBytes(US_ASCII), 0, slice.bytes(), 0, 3);
    Text text = new Text(false, '\n', true, false);
    text.attach(slice, null, 0);
    Core core = new ListingCore(figure3, StopRule.LONGEST, '\n', text, new Marks(8));
    List<String> pointers = new ArrayList<>();

    for (core.begin(0); !core.isDone(); core.step(0)) {
      pointers.add(
          core.actionPointer() + (core.wantedOffset() < 0 ? "" : " reads " + core.wantedOffset()));
    }

    assertThat(pointers)
        .containsExactly("{1} reads 0", "{2}", "{3, 5} reads 1", "{4}", "{6} reads 2", "{7}");
    assertThat(core.end()).isEqualTo(3);
  }

  /** The text gives rules 1 and 5, and that f, i and p come first in their groups. */
  @Test
  void figure9TheShuffleHasTwoPhases() {
    int[] same = {0, 1, 2, 3};
    int[][] intraGroup = {{3, 1, 0, 2}, {1, 0, 2, 3}, same, {1, 2, 3, 0}};
    int[][] rules = {
      intraGroup[0], intraGroup[1], intraGroup[2], intraGroup[3], {0, 1, 3, 2}, same, same, same
    };
    int[] places = Shuffle.apply(rules);
    char[] shuffled = new char[Shuffle.LANES];

    for (int lane = 0; lane < places.length; lane++) {
      shuffled[places[lane]] = (char) ('a' + lane);
    }

    // Group 1 became c, b, d, a: those now lead the four new groups.
    assertThat(new String(shuffled)).isEqualTo("cfpi" + "bejm" + "dgkn" + "ahlo");
  }

  @Test
  void figure10AnLfsrGoesThroughAllValuesAndChoosesAmong24Rules() {
    List<Integer> values = IntStream.iterate(1, Shuffle::shift).limit(256).boxed().toList();

    assertThat(new HashSet<>(values)).hasSize(255).doesNotContain(0);
    assertThat(values.stream().map(value -> Arrays.toString(Shuffle.rule(value))).distinct())
        .hasSize(24);
    assertThat(Shuffle.rule(24)).isEqualTo(Shuffle.rule(0)).isNotEqualTo(Shuffle.rule(23));
  }
}
