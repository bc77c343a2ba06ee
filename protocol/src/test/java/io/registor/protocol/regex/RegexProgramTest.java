package io.registor.protocol.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexProgramTest {
  private static final FinderPlan PLAN =
      new FinderPlan(
          List.of(new FinderPlan.Needle(List.of(ByteSet.of('a'), ByteSet.range(0, 2)))),
          true,
          ByteSet.of(1),
          300,
          5);

  /** Written from the format's description, one part to a line. */
  private static final byte[] BODY =
      HexFormat.of()
          .parseHex(
              "0200000a"
                  + "040001ffffffffffffffff7f000000"
                  + "010230092619"
                  + "0105016162080006020407"
                  + "0102000000ac0205"
                  + "0107000000"
                  + "0102618002"
                  + "00"
                  + "00");

  @Test
  void encodesAsTheFormatSays() throws InvalidProgramException {
    RegexProgram program = program("PPAIR 97 98; CLASS 0; SPLIT 2 4; ACCEPT");
    byte[] image = program.toImage().bytes();
    assertThat(Arrays.copyOfRange(image, ProgramImage.HEADER_BYTES, image.length)).isEqualTo(BODY);
    assertThat(decode(BODY)).usingRecursiveComparison().isEqualTo(program);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ENTER; BACKREF 0 0; LEAVE 5; SPLIT 1 5; ACCEPT",
        "ATOMIC 4; CLASS 0; RETURN; SPLIT 1 5; ACCEPT",
        "LOOK 6 1; BACK 1; CLASS 0; SPLIT 3 5; RETURN; KEEP; ACCEPT"
      })
  void acceptsLoopsThatAdvance(String code) throws InvalidProgramException {
    assertThat(RegexProgram.fromImage(program(code).toImage()))
        .usingRecursiveComparison()
        .isEqualTo(program(code));
  }

  @ParameterizedTest
  @CsvSource({
    "RESERVED; ACCEPT, reserved",
    "CLASS 0, runs off",
    "PPAIR 97 256; ACCEPT, no such character",
    "PRANGE 2 1; ACCEPT, no such range",
    "CLASS 1; ACCEPT, no such class",
    "PEEK_AHEAD 0 2; ACCEPT, no such class or flag",
    "SAVE 1 0; ACCEPT, no such group",
    "JMP 0; ACCEPT, out of the code",
    "SPLIT 2 3; ACCEPT, out of the code",
    "JMP 1, consumes nothing",
    "BACKREF 0 0; SPLIT 1 3; ACCEPT, consumes nothing",
    "LOOK 4 0; CLASS 0; RETURN; SPLIT 1 5; ACCEPT, consumes nothing",
    "ATOMIC 3; RETURN; SPLIT 1 4; ACCEPT, consumes nothing",
    "ENTER; LEAVE 3; JMP 1, consumes nothing",
    "ENTER; LEAVE 1; ACCEPT, after the loop",
    "ENTER; LEAVE 4; JMP 2; ACCEPT, into or out of",
    "LOOK 4 0; JMP 4; RETURN; ACCEPT, into or out of",
    "LOOK 6 0; BACK 1; CLASS 0; JMP 2; RETURN; ACCEPT, steps back",
    "BACK 1; ACCEPT, outside a LOOK",
    "LOOK 4 0; KEEP; RETURN; ACCEPT, inside a LOOK",
    "LOOK 4 0; ACCEPT; RETURN; ACCEPT, inside a body",
    "LOOK 4 0; RETURN; ACCEPT; ACCEPT, no body that is open",
    "LOOK 4 0; ENTER; RETURN; LEAVE 5; ACCEPT, no body that is open",
    "LEAVE 2; ACCEPT, no body that is open",
    "ENTER; JMP 2, never ends"
  })
  void refusesUnsafeCode(String code, String fault) {
    assertRefused(program(code).toImage(), fault);
  }

  @Test
  void opcodesKeepTheirNumbers() {
    String names =
        "RESERVED PPAIR NPAIR PRANGE NRANGE JMP SPLIT ACCEPT CLASS PEEK_AHEAD PEEK_BEHIND ENTER"
            + " LEAVE SAVE BACKREF KEEP LOOK BACK ATOMIC RETURN RESUMED";
    assertThat(Arrays.stream(names.split(" ", -1)).map(RegexProgramTest::opcode))
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 20).boxed().toList());
  }

  @Test
  void aListingFollowsTheFinderPlan() throws InvalidProgramException {
    RegexProgram program =
        listed(
            "LSPLIT 0 2 3 4; NPAIR 1 2; JMP 1; SPLIT 5 6; PPAIR 3 4; NOP; PRANGE 5 6; NRANGE 7 8; ACCEPT");
    String listing = "09 0700020304 020102 0501 060506 010304 08 030506 040708 09 8008000000 00";
    byte[] image = program.toImage().bytes();

    assertThat(Arrays.copyOfRange(image, ProgramImage.HEADER_BYTES + BODY.length - 2, image.length))
        .isEqualTo(HexFormat.of().parseHex(listing.replace(" ", "")));
    assertThat(RegexProgram.fromImage(program.toImage()).listing()).isEqualTo(program.listing());
  }

  @ParameterizedTest
  @CsvSource({
    "PPAIR 1 1, no ACCEPT",
    "RESERVED; ACCEPT, reserved",
    "NOP; NOP; ACCEPT, second NOP",
    "JMP 3; NOP; ACCEPT, out of its part",
    "SPLIT 2 3; ACCEPT, out of its part",
    "LSPLIT 9 0 1 2; ACCEPT, no such counter",
    "SPLIT 2 3; JMP 1; ACCEPT, consumes nothing"
  })
  void refusesAnUnsafeListing(String listing, String fault) {
    assertRefused(listed(listing).toImage(), fault);
  }

  @Test
  void refusesDeepNesting() {
    assertRefused(program("ENTER; ".repeat(1001) + "ACCEPT").toImage(), "too deeply");
  }

  @Test
  void refusesOtherKindsAndEveryOtherLength() {
    assertRefused(ProgramImage.of(ProgramImage.KIND_REGEX + 1, BODY), "not a regex program");
    for (int length = 0; length <= BODY.length + 1; length++) {
      if (length != BODY.length) {
        assertRefused(
            ProgramImage.of(ProgramImage.KIND_REGEX, Arrays.copyOf(BODY, length)), "the program");
      }
    }
  }

  @Test
  void anyChangedByteGivesAProgramOrARefusal() {
    int refused = 0;
    for (int offset = 0; offset < BODY.length; offset++) {
      for (int value = 0; value < 256; value++) {
        byte[] body = BODY.clone();
        body[offset] = (byte) value;
        try {
          assertThat(Disassembler.code(decode(body).code(), false)).isNotEmpty();
        } catch (InvalidProgramException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(BODY.length * 128, BODY.length * 255);
  }

  private static void assertRefused(ProgramImage image, String fault) {
    assertThatExceptionOfType(InvalidProgramException.class)
        .isThrownBy(() -> RegexProgram.fromImage(image))
        .withMessageContaining(fault);
  }

  private static RegexProgram decode(byte[] body) throws InvalidProgramException {
    return RegexProgram.fromImage(ProgramImage.of(ProgramImage.KIND_REGEX, body));
  }

  /** A byte program with one class and one group. */
  private static RegexProgram program(String assembly) {
    String[] lines = assembly.split("; ", -1);
    int[] words = new int[3 * (lines.length + 1)];
    for (int index = 0; index < lines.length; index++) {
      String[] fields = lines[index].split(" ", -1);
      for (int field = 0; field < fields.length; field++) {
        words[3 * (index + 1) + field] =
            field == 0 ? opcode(fields[0]) : Integer.parseInt(fields[field]);
      }
    }
    Code code = new Code(words, List.of(CharSet.range('0', '9').union(CharSet.range('a', 'z'))), 1);
    return new RegexProgram(
        StopRule.PRIORITY, Scope.LINE, false, '\n', code, PLAN, Report.ALL_MATCHES, null);
  }

  private static RegexProgram listed(String assembly) {
    List<RemuListing.Instruction> lines = new ArrayList<>();
    for (String line : ("RESERVED; " + assembly).split("; ", -1)) {
      String[] fields = line.split(" ", -1);
      int[] operands =
          Arrays.copyOf(Arrays.stream(fields).skip(1).mapToInt(Integer::parseInt).toArray(), 4);
      lines.add(
          new RemuListing.Instruction(
              RemuListing.Action.valueOf(fields[0]),
              operands[0],
              operands[1],
              operands[2],
              operands[3]));
    }
    return program("PPAIR 97 98; CLASS 0; SPLIT 2 4; ACCEPT")
        .withListing(new RemuListing(lines, ByteSet.of('\n')));
  }

  private static int opcode(String mnemonic) {
    try {
      return Opcode.class.getField(mnemonic).getInt(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(mnemonic, e);
    }
  }
}
