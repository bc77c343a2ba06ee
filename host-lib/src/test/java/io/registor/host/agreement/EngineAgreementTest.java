package io.registor.host.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import io.registor.protocol.regex.FinderPlan;
import io.registor.protocol.regex.RegexProgram;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The compiler and the engine against the naive matcher, without a drive between them. */
class EngineAgreementTest {
  @Property(tries = 4000, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void answersDependOnNeitherSlicesNorMemoryNorTheFinder(@ForAll Random random) throws Exception {
    Case search = Case.random(random);
    String expected = expected(search);
    RegexProgram program = search.compile();
    for (int maxSliceBytes : new int[] {1, 20, 3000}) {
      long memoryBytes = random.nextBoolean() ? 1 << 20 : random.nextInt(8000);
      RegexProgram variant = random.nextInt(3) == 0 ? withoutFinder(program) : program;
      assertThat(
              SteppedEngine.transcript(variant, search.bytes(), maxSliceBytes, memoryBytes, random))
          .as("%s in slices of up to %d", search, maxSliceBytes)
          .isEqualTo(expected);
    }
  }

  static String expected(Case search) {
    try {
      return NaiveGrep.transcript(search);
    } catch (Expression.TooSlowException e) {
      Assume.that(false);
      throw e;
    }
  }

  private static RegexProgram withoutFinder(RegexProgram p) {
    return new RegexProgram(
        p.stopRule(),
        p.scope(),
        p.utf8(),
        p.terminator(),
        p.code(),
        FinderPlan.NONE,
        p.report(),
        null);
  }
}
