package io.registor.tools.promises;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A package is public unless its {@code package-info} starts with "Internal." */
class JavaApiTest {
  private static final Pattern INTERNAL = Pattern.compile("/\\*\\*[\\s*]+Internal\\.");
  private static final Pattern TYPE_NAME = Pattern.compile("(?:[a-z][a-z0-9]*\\.)+[A-Z][\\w$]*");
  private static final int PROMISED_MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private static final List<Class<?>> TYPES = new ArrayList<>();
  private static final SortedSet<String> LISTING = new TreeSet<>();

  @BeforeAll
  static void list() throws IOException, IllegalAccessException {
    for (Path source : Listings.sources()) {
      Path info = source.resolveSibling("package-info.java");
      if (!Files.exists(info) || !INTERNAL.matcher(Files.readString(info)).lookingAt()) {
        Listings.classesOf(source).filter(JavaApiTest::isVisible).forEach(TYPES::add);
      }
    }
    for (Class<?> type : TYPES) {
      for (String member : members(type)) {
        LISTING.add(type.getName() + ": " + shortened(member));
      }
    }
  }

  @Test
  void theBuildHasThePromisedApiAndNoMore() throws IOException {
    Listings.check("java.txt", LISTING);
  }

  @Test
  void theApiNamesOnlyItsOwnTypesAndTheJdks() {
    List<String> own = TYPES.stream().map(Class::getName).toList();

    assertThat(LISTING.stream().flatMap(line -> TYPE_NAME.matcher(line).results()))
        .extracting(MatchResult::group)
        .filteredOn(name -> !name.startsWith("java."))
        .isNotEmpty()
        .isSubsetOf(own);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<String> members(Class<?> type) throws IllegalAccessException {
    List<String> members = new ArrayList<>();
    members.add(type.toGenericString().replace(" " + type.getName(), ""));
    Stream.concat(
            Stream.ofNullable(type.getAnnotatedSuperclass()),
            Stream.of(type.getAnnotatedInterfaces()))
        .filter(parent -> !parent.getType().equals(Object.class))
        .forEach(parent -> members.add("is a " + parent));
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        // A caller's compiler copies such a value.
        boolean constant =
            Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType().equals(String.class));
        members.add(
            modifiers(field.getModifiers())
                + field.getAnnotatedType()
                + " "
                + field.getName()
                + (constant ? " = " + field.get(null) : ""));
      }
    }
    Stream.<Executable>concat(
            Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> members.add(signature(member)));
    return members;
  }

  private static String signature(Executable member) {
    String variables =
        Stream.of(member.getTypeParameters()).map(JavaApiTest::declared).collect(joining(", "));
    String parameters = names(member.getAnnotatedParameterTypes());
    String failures = names(member.getAnnotatedExceptionTypes());
    return modifiers(member.getModifiers())
        + (variables.isEmpty() ? "" : "<" + variables + "> ")
        + (member instanceof Method
            ? member.getAnnotatedReturnType() + " " + member.getName()
            : "new")
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (failures.isEmpty() ? "" : " throws " + failures);
  }

  private static String declared(TypeVariable<?> variable) {
    return (variable + " extends " + names(variable.getAnnotatedBounds()))
        .replace(" extends java.lang.Object", "");
  }

  private static String names(AnnotatedType[] types) {
    return Stream.of(types).map(Object::toString).collect(joining(", "));
  }

  private static String modifiers(int modifiers) {
    return Modifier.toString(modifiers & PROMISED_MODIFIERS) + " ";
  }

  private static String shortened(String member) {
    return member
        .replace("@org.jspecify.annotations.Nullable()", "@Nullable")
        .replaceAll("java\\.lang\\.(?=[A-Z])", "");
  }
}
