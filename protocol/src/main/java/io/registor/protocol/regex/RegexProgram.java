package io.registor.protocol.regex;

import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled regex search.
 *
 * @param utf8 whether characters are UTF-8 sequences, not bytes
 * @param terminator the byte that ends a line: newline or NUL
 * @param listing the same pattern for a REMU, if the program carries one
 * @param branches if there are any, the code is a choice, and these are the plans of its {@link
 *     Branches}; in line scope only
 * @param literals what is searched for instead of the code, if anything; in line scope only
 */
public record RegexProgram(
    StopRule stopRule,
    Scope scope,
    boolean utf8,
    int terminator,
    Code code,
    FinderPlan finder,
    Report report,
    @Nullable RemuListing listing,
    List<FinderPlan> branches,
    @Nullable LiteralSet literals) {

  /** The most lines that the code may have, line 0 included. */
  public static final int MAX_LINES = 1 << 22;

  /** How deep the bodies of LOOK, ATOMIC and ENTER may lie within each other. */
  public static final int MAX_NESTING = 1000;

  /** The most groups that the code may save. */
  public static final int MAX_GROUPS = 1 << 16;

  /** The most branches that may have plans of their own. */
  public static final int MAX_BRANCHES = 1 << 16;

  /** A program that its code defines. */
  public RegexProgram(
      StopRule stopRule,
      Scope scope,
      boolean utf8,
      int terminator,
      Code code,
      FinderPlan finder,
      Report report,
      @Nullable RemuListing listing) {
    this(stopRule, scope, utf8, terminator, code, finder, report, listing, List.of(), null);
  }

  /** Decodes and verifies a program. What this returns is safe to run, whatever the bytes were. */
  public static RegexProgram fromImage(ProgramImage image) throws InvalidProgramException {
    if (image.kind() != ProgramImage.KIND_REGEX) {
      throw new InvalidProgramException("not a regex program, but of kind " + image.kind());
    }
    RegexProgram program = ProgramReader.read(image);
    CodeVerifier.verify(program.code(), program.utf8());
    if (!program.branches.isEmpty()) {
      Branches branches = Branches.of(program.code, program.branches.size());
      for (int branch = 0; branch < program.branches.size(); branch++) {
        CodeVerifier.verify(branches.code(branch), program.utf8);
      }
    }
    if (program.listing != null) {
      ListingVerifier.verify(program.listing, program.scope);
    }
    return program;
  }

  public RegexProgram withListing(RemuListing other) {
    return new RegexProgram(
        stopRule, scope, utf8, terminator, code, finder, report, other, branches, literals);
  }

  public RegexProgram withLiterals(LiteralSet other) {
    return new RegexProgram(
        stopRule, scope, utf8, terminator, code, finder, report, listing, branches, other);
  }

  /** A program for one of the branches, without a plan. */
  public RegexProgram withOnly(Code branch) {
    return new RegexProgram(
        stopRule, scope, utf8, terminator, branch, FinderPlan.NONE, report, null);
  }

  public ProgramImage toImage() {
    return ProgramImage.of(ProgramImage.KIND_REGEX, ProgramWriter.write(this));
  }
}
