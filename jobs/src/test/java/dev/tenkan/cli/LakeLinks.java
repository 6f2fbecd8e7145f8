package dev.tenkan.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ClassUtils;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Type;

/**
 * Checks that every method and field which Tenkan's code names is there on some Spark, also where
 * no test goes.
 */
final class LakeLinks {
  private final Set<String> unresolved = new TreeSet<>();
  private final ClassLoader loader;

  private LakeLinks(ClassLoader loader) {
    this.loader = loader;
  }

  static Set<String> unresolved(Path jar, Path sparkJars) throws IOException {
    try (Stream<Path> jars = Files.list(sparkJars);
        ZipFile code = new ZipFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                Stream.concat(jars, Stream.of(jar))
                    .map(path -> Uncheck.get(() -> path.toUri().toURL()))
                    .toArray(URL[]::new),
                ClassLoader.getPlatformClassLoader())) {
      LakeLinks links = new LakeLinks(loader);
      for (ZipEntry entry :
          code.stream().filter(one -> one.getName().matches("dev/tenkan/.*class")).toList()) {
        links.read(new ClassReader(code.getInputStream(entry)));
      }
      return links.unresolved;
    }
  }

  /**
   * A field, a method and an interface's method have the tags 9 to 11 among a class's constants.
   */
  private void read(ClassReader code) {
    char[] buffer = new char[code.getMaxStringLength()];
    for (int item = 1; item < code.getItemCount(); item++) {
      int at = code.getItem(item);
      int tag = at == 0 ? 0 : code.readByte(at - 1);
      String owner = tag >= 9 && tag <= 11 ? code.readClass(at, buffer).replace('/', '.') : "";
      if (owner.matches("(org|scala|com\\.(fasterxml|univocity|esoteric))\\b.*")) {
        int member = code.getItem(code.readUnsignedShort(at + 2));
        String wanted = code.readUTF8(member, buffer) + code.readUTF8(member + 2, buffer);
        if (!has(owner, wanted, tag)) {
          unresolved.add(owner + "." + wanted);
        }
      }
    }
  }

  private boolean has(String owner, String wanted, int tag) {
    try {
      Class<?> type = Class.forName(owner, false, loader);
      List<Class<?>> family =
          Stream.of(
                  List.<Class<?>>of(type, Object.class),
                  ClassUtils.getAllSuperclasses(type),
                  ClassUtils.getAllInterfaces(type))
              .flatMap(List::stream)
              .toList();
      return (tag == 9 || type.isInterface() == (tag == 11))
          && family.stream()
              .flatMap(
                  one ->
                      Stream.of(
                              Stream.of(one.getDeclaredMethods())
                                  .map(
                                      method ->
                                          method.getName() + Type.getMethodDescriptor(method)),
                              Stream.of(one.getDeclaredConstructors())
                                  .map(
                                      constructor ->
                                          "<init>" + Type.getConstructorDescriptor(constructor)),
                              Stream.of(one.getDeclaredFields())
                                  .map(
                                      field ->
                                          field.getName() + Type.getDescriptor(field.getType())))
                          .flatMap(names -> names))
              .anyMatch(wanted::equals);
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return false;
    }
  }
}
