package dev.tenkan.regression;

import dev.tenkan.Internal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of times and of a factor's levels. */
@Internal
public final class Labels {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,30}(\\.\\d{0,30})?([eE][-+]?\\d{1,2})?");
  private static final Pattern DAY =
      Pattern.compile(
          "([12]\\d{3})([-/])(\\d\\d?)(?:\\2(\\d\\d?)(?:[ T]00:00(?::00(?:\\.0+)?)?Z?)?)?");
  private static final Pattern DIGITS =
      Pattern.compile("((?:18|19|2\\d)\\d\\d)()(\\d\\d)(\\d\\d)?");
  private static final Pattern QUARTER = Pattern.compile("([12]\\d{3})[- ]?[Qq]([1-4])");

  private Labels() {}

  /** By value if all are numbers, and otherwise as text. */
  public static List<String> sorted(Collection<String> labels) {
    Comparator<String> order = Comparator.naturalOrder();
    if (labels.stream().allMatch(label -> NUMBER.matcher(label).matches())) {
      order = Comparator.<String>comparingDouble(Double::parseDouble).thenComparing(order);
    }
    return labels.stream().distinct().sorted(order).toList();
  }

  /** The day, or the first day of the month or quarter, that a label names; else null. */
  static @Nullable LocalDate date(String label) {
    Matcher quarter = QUARTER.matcher(label);
    if (quarter.matches()) {
      return LocalDate.of(
          Integer.parseInt(quarter.group(1)), 3 * Integer.parseInt(quarter.group(2)) - 2, 1);
    }
    Matcher day = (DIGITS.matcher(label).matches() ? DIGITS : DAY).matcher(label);
    try {
      return day.matches()
          ? LocalDate.of(
              Integer.parseInt(day.group(1)),
              Integer.parseInt(day.group(3)),
              Integer.parseInt(Objects.requireNonNullElse(day.group(4), "1")))
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }
}
