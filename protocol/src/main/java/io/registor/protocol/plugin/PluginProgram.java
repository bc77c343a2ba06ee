package io.registor.protocol.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.registor.protocol.program.FieldReader;
import io.registor.protocol.program.FieldWriter;
import io.registor.protocol.program.InvalidProgramException;
import io.registor.protocol.program.ProgramImage;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The name of an engine that the drive already has, and its arguments. It holds no code. */
public record PluginProgram(String engine, Map<String, String> arguments) {
  public static final int MAX_ARGUMENTS = 64;

  /** Of the name, the keys and the values together, in UTF-8. */
  public static final int MAX_TEXT_BYTES = 1 << 20;

  /** Throws {@link IllegalArgumentException}, with one line for the user, past a limit. */
  public PluginProgram {
    if (arguments.size() > MAX_ARGUMENTS) {
      throw new IllegalArgumentException("an engine takes at most " + MAX_ARGUMENTS + " arguments");
    }
    arguments = Collections.unmodifiableMap(new TreeMap<>(arguments));
    long bytes = byteCount(engine);
    for (Map.Entry<String, String> argument : arguments.entrySet()) {
      bytes += byteCount(argument.getKey()) + byteCount(argument.getValue());
    }
    if (bytes > MAX_TEXT_BYTES) {
      throw new IllegalArgumentException(
          "an engine's name and arguments have at most " + MAX_TEXT_BYTES + " bytes");
    }
  }

  public ProgramImage toImage() {
    FieldWriter body = new FieldWriter();
    body.block(engine.getBytes(UTF_8));
    body.number(arguments.size());
    for (Map.Entry<String, String> argument : arguments.entrySet()) {
      body.block(argument.getKey().getBytes(UTF_8));
      body.block(argument.getValue().getBytes(UTF_8));
    }
    return ProgramImage.of(ProgramImage.KIND_PLUGIN, body.toBytes());
  }

  public static PluginProgram fromImage(ProgramImage image) throws InvalidProgramException {
    FieldReader body = new FieldReader(image);
    String engine = text(body, "engine");
    Map<String, String> arguments = new TreeMap<>();
    for (int left = body.count("argument count", MAX_ARGUMENTS); left > 0; left--) {
      if (arguments.put(text(body, "argument's key"), text(body, "argument's value")) != null) {
        throw new InvalidProgramException("the program gives an argument twice");
      }
    }
    if (body.remaining() > 0) {
      throw new InvalidProgramException("the program goes on after its arguments");
    }
    try {
      return new PluginProgram(engine, arguments);
    } catch (IllegalArgumentException e) {
      throw new InvalidProgramException(String.valueOf(e.getMessage()));
    }
  }

  private static long byteCount(String text) {
    if (!UTF_8.newEncoder().canEncode(text)) {
      throw new IllegalArgumentException("an engine's name and arguments must be UTF-8");
    }
    return text.getBytes(UTF_8).length;
  }

  private static String text(FieldReader body, String field) throws InvalidProgramException {
    byte[] bytes = body.raw(field, body.count(field, MAX_TEXT_BYTES));
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new InvalidProgramException("the program's " + field + " is not UTF-8");
    }
  }
}
