package io.registor.engine.finder;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.engine.kernel.Filter;
import io.registor.engine.kernel.KernelSet;
import io.registor.engine.kernel.ScalarKernels;
import io.registor.protocol.regex.ByteSet;
import io.registor.protocol.regex.FinderPlan.Needle;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterContestTest {
  private static final int BLOCKS = 1000;
  private static final KernelSet KERNELS = ScalarKernels.INSTANCE;

  private final Filters filters =
      FilterChoice.best(List.of(new Needle(List.of(ByteSet.of('q'), ByteSet.of('z')))), KERNELS);
  private final FilterContest contest = new FilterContest(filters);

  @ParameterizedTest
  @CsvSource({
    "the guess is right, 10, 0, 0, 0",
    "the finer filter saves less than it costs, 300, 0, 0, 0",
    "it saves more, 4000, 10, 950, 999",
    "it misses as often, 4000, 4000, 1, 50"
  })
  void runsTheFinerFilterWhereThatPays(
      String text, int usualMisses, int finerMisses, int least, int most) {
    assertThat(finerBlocks(usualMisses, finerMisses)).as(text).isBetween(least, most);

    finerBlocks(0, 0);
    assertThat(finerBlocks(0, 0)).as("once the text has changed").isZero();
  }

  private int finerBlocks(int usualMisses, int finerMisses) {
    int finer = 0;
    for (int block = 0; block < BLOCKS; block++) {
      boolean isUsual = contest.next(Filter.MAX_BLOCK_BYTES).equals(filters.usual());
      contest.missed(isUsual ? usualMisses : finerMisses);
      finer += isUsual ? 0 : 1;
    }
    return finer;
  }
}
