package dev.tenkan.jobs.study.liquidity;

import dev.tenkan.jobs.config.LiquiditySettings;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.liquidity.LiquidityMonth;
import dev.tenkan.market.Ratings;
import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One row of the monthly panel.
 *
 * @param state σ²/V; NaN where either is missing or 0
 */
public record BondMonth(
    String bondId,
    @Nullable String issuer,
    String currency,
    boolean isStraight,
    LiquidityMonth figures,
    double state)
    implements Serializable {
  YearMonth month() {
    return figures.month();
  }

  String quarter() {
    return month().getYear() + "Q" + month().get(IsoFields.QUARTER_OF_YEAR);
  }

  /** As the paper has it, AAA is too rare to stand alone. */
  static String gradeOf(String rating) {
    String grade = Ratings.grade(rating);
    return grade.equals("AAA") || grade.equals("AA") ? "AAA-AA" : grade;
  }

  String grade() {
    return gradeOf(Objects.requireNonNull(figures.rating()));
  }

  boolean fitsPowerLaw(LiquiditySettings settings) {
    return isStraight && hasLife(settings) && figures.gap() > 0 && state > 0;
  }

  /** Why equation 3-7 leaves it out. */
  Optional<String> excluded(LiquiditySettings settings) {
    return Optional.ofNullable(
        !isStraight
            ? "it is a convertible"
            : Double.isNaN(figures.gap())
                ? "it has no gap"
                : !hasLife(settings)
                    ? "its life is out of range"
                    : figures.rating() == null
                        ? "it has no rating"
                        : Double.isNaN(figures.spread())
                            ? "it has no spread, or no curve"
                            : figures.spread() >= settings.largestSpreadPct()
                                ? "its spread is too large"
                                : null);
  }

  private boolean hasLife(LiquiditySettings settings) {
    return figures.life() >= settings.shortestYears() && figures.life() <= settings.longestYears();
  }

  Row toRow(LiquiditySettings settings) {
    return Publication.row(
        bondId,
        month().toString(),
        figures.rating(),
        figures.days(),
        figures.life(),
        figures.gap(),
        figures.spread(),
        figures.spreadVolatility(),
        figures.volume(),
        state,
        figures.amihud(),
        100 * figures.turnover(),
        100 * figures.zeroReturnShare(),
        excluded(settings).orElse(null));
  }
}
