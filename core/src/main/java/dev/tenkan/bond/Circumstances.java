package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/**
 * What some clauses need to know on the valuation date, and what no scenario changes.
 *
 * @param conversionPriceShare today's conversion price over the one in the terms
 * @param dividendYield the part of the market's stock yield that is dividends, not borrow cost
 * @param dividends cash dividends; up to the last of them they replace {@code dividendYield}
 * @param recentParities at each trading day's close, today's first
 */
public record Circumstances(
    double conversionPriceShare,
    double dividendYield,
    List<Dividend> dividends,
    List<Double> recentParities)
    implements Serializable {

  /** No reset so far, no dividend, and no day met of any trigger. */
  public static final Circumstances NONE = new Circumstances(1, 0, List.of(), List.of());

  /** A cash dividend, in points of parity at today's conversion price. */
  public record Dividend(LocalDate exDate, double points) implements Serializable {}

  public Circumstances {
    InvalidTermsException.requirePositive("the conversion price", conversionPriceShare);
    dividends = List.copyOf(dividends);
    recentParities = List.copyOf(recentParities);
  }
}
