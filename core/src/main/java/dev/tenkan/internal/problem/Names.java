package dev.tenkan.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Enum constants as users write them. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Takes "Monte Carlo", "Futures", and an initial that only one constant has. */
  public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String name) {
    String word = name.strip().replace(' ', '_').replace('-', '_');
    List<E> found =
        Arrays.stream(type.getEnumConstants())
            .filter(constant -> means(word, constant.name()))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static boolean means(String word, String name) {
    return word.equalsIgnoreCase(name)
        || word.equalsIgnoreCase(name + "s")
        || word.equalsIgnoreCase(name.substring(0, 1));
  }

  public static String list(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Names::of).collect(Collectors.joining(", "));
  }
}
