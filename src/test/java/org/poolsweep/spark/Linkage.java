package org.poolsweep.spark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;

/**
 * Finds what a jar's own classes use, and the class path lacks. The jar is compiled against one
 * Spark and runs on several, whose Scala and libraries differ, and Java would notice only when it
 * reached the call.
 *
 * <p>Argument: the jar, which must also be on the class path, with the jars of a Spark.
 */
public final class Linkage {
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  private Linkage() {}

  public static void main(String[] args) throws IOException {
    Set<String> missing = new TreeSet<>();
    int read = 0;
    try (JarFile jar = new JarFile(args[0])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("org/poolsweep/(?!shaded/).*\\.class")) {
          ClassReader user = new ClassReader(jar.getInputStream(entry));
          lacking(user).forEach(what -> missing.add(user.getClassName() + " lacks " + what));
          read++;
        }
      }
    }
    missing.forEach(System.err::println);
    System.exit(missing.isEmpty() && read > 0 ? 0 : 1);
  }

  private static List<String> lacking(ClassReader user) {
    List<String> lacking = new ArrayList<>();
    char[] buffer = new char[user.getMaxStringLength()];
    try {
      for (int item = 1; item < user.getItemCount(); item++) {
        int at = user.getItem(item);
        if (at == 0 || user.readByte(at - 1) < FIELD || user.readByte(at - 1) > INTERFACE_METHOD) {
          continue;
        }
        String owner = user.readClass(at, buffer);
        int named = user.getItem(user.readUnsignedShort(at + 2));
        String member = user.readUTF8(named, buffer) + user.readUTF8(named + 2, buffer);
        if (!owner.matches("(\\[|java/|jdk/).*")
            && members(load(owner)).noneMatch(member::equals)) {
          lacking.add(owner + "." + member);
        }
      }
      Class<?> own = load(user.getClassName());
      for (Method method : own.getMethods()) {
        if (Modifier.isAbstract(method.getModifiers() & ~own.getModifiers())) {
          lacking.add("an implementation of " + method);
        }
      }
    } catch (ClassNotFoundException | LinkageError e) {
      lacking.add(e.toString());
    }
    return lacking;
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name.replace('/', '.'), false, ClassLoader.getSystemClassLoader());
  }

  /** Its own and the inherited ones, each as its name and descriptor. */
  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Stream.of(type.getDeclaredMethods())
                .map(method -> method.getName() + Type.getMethodDescriptor(method)),
            Stream.of(type.getDeclaredConstructors())
                .map(constructor -> "<init>" + Type.getConstructorDescriptor(constructor)),
            Stream.of(type.getDeclaredFields())
                .map(field -> field.getName() + Type.getDescriptor(field.getType())),
            Stream.ofNullable(type.isInterface() ? Object.class : type.getSuperclass())
                .flatMap(Linkage::members),
            Stream.of(type.getInterfaces()).flatMap(Linkage::members))
        .flatMap(members -> members);
  }
}
