package dev.tenkan.market;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One currency's credit spread curves on one date, by rating. */
public final class RatingSpreads implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final List<String> LETTER_SCALE =
      List.of(
          "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D"
              .split(" "));
  private static final List<String> NUMBERED_SCALE =
      List.of(
          "AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA"
              .split(" "));

  /**
   * A rating's spread.
   *
   * @param standIn the rating whose curve was taken, if the wanted one is past the last curve
   */
  public record Spread(double value, @Nullable String standIn) {}

  private final Map<String, TenorCurve> byName = new TreeMap<>();
  private final NavigableMap<Integer, String> namesByNotch = new TreeMap<>();

  public RatingSpreads(Map<String, TenorCurve> curves) {
    curves.forEach((rating, curve) -> byName.put(normalised(rating), curve));
    for (String name : byName.keySet()) {
      if (notch(name) >= 0) {
        namesByNotch.put(notch(name), name);
      }
    }
  }

  /** The form in which two spellings of one rating are equal. */
  private static String normalised(String rating) {
    return rating.strip().toUpperCase(Locale.ROOT).replace('−', '-');
  }

  /**
   * The rating's own spread, or else one interpolated by notch. Null for a rating that has no curve
   * and is on no known scale.
   */
  public @Nullable Spread spread(String rating, double years) {
    String name = normalised(rating);
    if (byName.containsKey(name)) {
      return new Spread(at(name, years), null);
    }
    int notch = notch(name);
    if (notch < 0 || namesByNotch.isEmpty()) {
      return null;
    }
    Map.Entry<Integer, String> better = namesByNotch.floorEntry(notch);
    Map.Entry<Integer, String> worse = namesByNotch.ceilingEntry(notch);
    if (better == null || worse == null) {
      String nearest =
          (better == null ? namesByNotch.firstEntry() : namesByNotch.lastEntry()).getValue();
      return new Spread(at(nearest, years), nearest);
    }
    double low = at(better.getValue(), years);
    double high = at(worse.getValue(), years);
    int notches = Math.max(1, worse.getKey() - better.getKey());
    return new Spread(low + (high - low) * (notch - better.getKey()) / notches, null);
  }

  private double at(String name, double years) {
    return Objects.requireNonNull(byName.get(name)).rateAt(years);
  }

  private static int notch(String name) {
    return Math.max(LETTER_SCALE.indexOf(name), NUMBERED_SCALE.indexOf(name));
  }
}
