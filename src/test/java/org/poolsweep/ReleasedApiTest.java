package org.poolsweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java API of docs/extending.md: a jar built against an earlier release must still link. */
class ReleasedApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/org/poolsweep/released-api.txt");

  @Test
  void everyReleasedMemberRemainsAndNoInterfaceAsksForMore()
      throws IOException, ClassNotFoundException {
    List<String> released = Files.readAllLines(RELEASED);
    List<String> present = new ArrayList<>();
    for (String line : released) {
      if (!line.contains(" ")) {
        present.add(line);
        members(Class.forName(line)).forEach(present::add);
      }
    }
    assertThat(present).containsAll(released);
    assertThat(present).filteredOn(line -> line.contains(" abstract ")).isSubsetOf(released);
  }

  static Stream<String> members(Class<?> type) {
    Stream<String> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass() == type)
            .map(Method::toGenericString);
    return Stream.of(
            Stream.of(type.toGenericString()).filter(t -> Modifier.isPublic(type.getModifiers())),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getFields()).map(Field::toGenericString),
            methods)
        .flatMap(each -> each);
  }
}
