package io.registor.tools.promises;

import io.registor.protocol.vendor.SearchOpcode;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Lists the numbers that cross the wire or are stored, by the names that the code gives them. */
class WireTest {
  private static final Pattern SOURCES =
      Pattern.compile(".*/(protocol/[a-z]+/\\w+|tcp/ControllerData|dict/Reading)\\.java");

  /** Those whose constants are codes, flags and offsets. */
  private static final Pattern LAYOUTS =
      Pattern.compile(
          ".*(\\.vendor\\.\\w+|Records|RecordType|FileFault|ProgramImage|QueryProgram|\\.Opcode"
              + "|\\.Command|Completion|DiscoveryLog|Health|\\.Pdu|ControllerData)");

  /** Limits may rise, and the rest are no codes or never leave the process. */
  private static final Pattern UNPROMISED =
      Pattern.compile(
          ".*\\.MAX_.*|Operands.*|Op\\$Kind.*|Group.*|Hash.*|.*\\.(LINK_LOST|ROOM_KELVIN)");

  @Test
  void theBuildHasThePromisedNumbersAndNoMore() throws IOException, ReflectiveOperationException {
    SortedSet<String> listing = new TreeSet<>();
    List<Path> sources =
        Listings.sources().stream().filter(file -> SOURCES.matcher("" + file).matches()).toList();
    for (Class<?> type : sources.stream().flatMap(Listings::classesOf).toList()) {
      for (Field field : type.getDeclaredFields()) {
        String name = type.getName().replaceFirst(".*\\.", "") + "." + field.getName();
        if (isListed(field) && !UNPROMISED.matcher(name).matches()) {
          field.setAccessible(true);
          listing.add(name.replace('$', '.') + " = " + describe(field.get(null)));
        }
      }
    }

    Listings.check("wire.txt", listing);
  }

  private static boolean isListed(Field field) {
    return field.isEnumConstant()
        || (Modifier.isStatic(field.getModifiers())
            && field.getType().isPrimitive()
            && LAYOUTS.matcher(field.getDeclaringClass().getName()).matches());
  }

  /** An enum travels as its code, or else as its place. */
  private static String describe(Object value) throws ReflectiveOperationException {
    if (!(value instanceof Enum<?> constant)) {
      long number = ((Number) value).longValue();
      return number < 10 ? Long.toString(number) : "%d (%xh)".formatted(number, number);
    }
    for (Field field : constant.getDeclaringClass().getDeclaredFields()) {
      if (field.getName().equals("code")) {
        field.setAccessible(true);
        String code = "%02xh".formatted(field.getInt(constant));
        return constant instanceof SearchOpcode opcode ? code + ", dwords " + dwords(opcode) : code;
      }
    }
    @SuppressWarnings("EnumOrdinal")
    int place = constant.ordinal();
    return "choice " + place;
  }

  private static BitSet dwords(SearchOpcode opcode) throws ReflectiveOperationException {
    Field used = SearchOpcode.class.getDeclaredField("usedDwords");
    used.setAccessible(true);
    return BitSet.valueOf(new long[] {used.getInt(opcode)});
  }
}
