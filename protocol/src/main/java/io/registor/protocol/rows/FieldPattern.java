package io.registor.protocol.rows;

import io.registor.protocol.regex.RegexProgram;
import java.util.List;

/** A regex whose saved groups, from 0, are the fields with these names. */
public record FieldPattern(RegexProgram regex, List<String> names) {}
