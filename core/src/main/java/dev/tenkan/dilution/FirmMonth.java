package dev.tenkan.dilution;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One row of the study's panel. All but the return was known before the month. NaN is missing.
 *
 * @param bookToMarket a logarithm, as is the leverage
 * @param laggedC the return that the conversions of the month before should have brought
 * @param exRights 1 if the stock went ex rights in the month before
 */
@Internal
public record FirmMonth(
    YearMonth month,
    double excessReturn,
    double beta,
    double bookToMarket,
    double leverage,
    double laggedC,
    double logD,
    double exRights)
    implements Serializable {

  /** The names of {@link #values}, in the order of the paper's table 1. */
  public static final List<String> VARIABLES =
      List.of(
          "excess_return",
          "beta",
          "book_to_market",
          "leverage",
          "lagged_c",
          "log_abs_return",
          "log_d",
          "ex_rights");

  public double[] values() {
    double size = Math.abs(excessReturn - laggedC);
    return new double[] {
      excessReturn,
      beta,
      bookToMarket,
      leverage,
      laggedC,
      size > 0 ? StrictMath.log(size) : Double.NaN,
      logD,
      exRights
    };
  }

  /** The first variable without a value. */
  public Optional<String> missing() {
    double[] values = values();
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isFinite(values[i]))
        .mapToObj(VARIABLES::get)
        .findFirst();
  }
}
