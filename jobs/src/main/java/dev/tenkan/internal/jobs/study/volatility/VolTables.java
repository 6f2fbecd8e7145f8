package dev.tenkan.internal.jobs.study.volatility;

import dev.tenkan.internal.jobs.console.TextTable;
import dev.tenkan.internal.jobs.console.TextTable.Cell;
import dev.tenkan.internal.jobs.regress.PaperTable;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.VolAttributionRow;
import dev.tenkan.internal.jobs.result.VolIssueRow;
import dev.tenkan.internal.jobs.result.VolLevelRow;
import dev.tenkan.internal.jobs.result.VolSummaryRow;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.volatility.VolAttribution;
import dev.tenkan.internal.volatility.VolEquation;
import dev.tenkan.internal.volatility.VolHistory;
import dev.tenkan.internal.volatility.VolWeek;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The volatility study's summary tables, as rows and for the console. */
final class VolTables {
  /** Footnote 38's limit on the share of weeks with a negative premium. */
  private static final double MOST_NEGATIVE = 0.25;

  /** The parity under which the paper finds volatility to be the main factor. */
  private static final double LOW_PARITY = 80;

  /** What the driver keeps of a bond. The listing is null unless its issue price was valued. */
  record Digest(
      String id,
      @Nullable Integer issueYear,
      @Nullable Listing listing,
      VolAttribution attribution,
      double meanHv200,
      Map<String, Double> variances)
      implements Serializable {
    static Digest of(VolHistory.Bond bond) {
      return new Digest(
          bond.id(),
          bond.issueYear(),
          bond.hasIssue() ? Listing.of(bond.weeks()) : null,
          bond.attribution(),
          bond.weeks().stream()
              .mapToDouble(week -> week.historicalPct()[week.historicalPct().length - 1])
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN),
          VolEquation.all().stream()
              .collect(
                  Collectors.toMap(
                      VolEquation::model,
                      equation ->
                          equation.variance(
                              VolWeek.VARIABLES, bond.weeks().stream().map(VolWeek::values)))));
    }
  }

  /** A bond's first two volatilities, and how often its premium was negative. */
  record Listing(double issuePct, double listedPct, boolean startsNegative, double negativeShare)
      implements Serializable {
    static Listing of(List<VolWeek> weeks) {
      long negative = weeks.stream().skip(1).filter(VolWeek::hasNegativePremium).count();
      return new Listing(
          weeks.get(0).impliedPct(),
          weeks.get(1).impliedPct(),
          weeks.get(1).hasNegativePremium(),
          negative / (weeks.size() - 1.0));
    }

    /** Why equation 5 is not fitted; the first is footnote 37. */
    Optional<String> unfit() {
      return Optional.ofNullable(
          startsNegative
              ? "negative premium at listing"
              : Double.isNaN(issuePct)
                  ? "no implied volatility at issue"
                  : Double.isNaN(listedPct) ? "no implied volatility at listing" : null);
    }
  }

  /** One equation on the console. */
  private record Line(String term, VolSummaryRow all, double median, double poolingF, double p) {}

  private final Map<String, Digest> bonds = new TreeMap<>();
  private final Map<String, Double> longRun = new HashMap<>();
  private final Map<String, Boolean> hasJump = new HashMap<>();
  private final List<VolSummaryRow> shares = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();

  VolTables(List<Digest> digests) {
    digests.forEach(digest -> bonds.put(digest.id(), digest));
  }

  Fit restated(VolEquation equation, Fit fit) {
    return equation.restated(
        fit,
        Objects.requireNonNull(
            Objects.requireNonNull(bonds.get(fit.group())).variances().get(equation.model())));
  }

  void add(VolEquation equation, Fit overall, List<Fit> fits) {
    Map<Integer, List<Fit>> byYear = new TreeMap<>();
    for (Fit fit : fits) {
      Digest bond = Objects.requireNonNull(bonds.get(fit.group()));
      if (bond.issueYear() != null) {
        byYear.computeIfAbsent(bond.issueYear(), key -> new ArrayList<>()).add(fit);
      }
      if (equation.number() == 4) {
        longRun.put(bond.id(), fit.coefficient(VolEquation.LONG_RUN).estimate());
      } else if (equation.number() == 5) {
        hasJump.put(bond.id(), equation.isSignificant(fit));
      }
    }
    byYear.forEach((year, some) -> shares.add(shares(equation, year, some)));
    VolSummaryRow all = shares(equation, null, fits);
    shares.add(all);
    Optional<Fit.Statistic> pooling = overall.statistic("f_test");
    lines.add(
        new Line(
            equation.term(),
            all,
            median(fits.stream().mapToDouble(fit -> fit.coefficient(equation.term()).estimate())),
            pooling.map(Fit.Statistic::value).orElse(Double.NaN),
            pooling.map(Fit.Statistic::pValue).orElse(Double.NaN)));
  }

  private static VolSummaryRow shares(
      VolEquation equation, @Nullable Integer year, List<Fit> fits) {
    return new VolSummaryRow(
        equation.model(),
        year,
        fits.size(),
        percent(fits, equation::hasExpectedSign),
        percent(fits, equation::isSignificant),
        percent(fits, equation::holdsUp));
  }

  String stage(Publication publication, int fewestWeeks) throws IOException {
    List<Digest> measured =
        bonds.values().stream().filter(bond -> bond.attribution().weeks() >= fewestWeeks).toList();
    publication.stage(VolSummaryRow.class, shares);
    publication.stage(
        VolLevelRow.class,
        bonds.values().stream()
            .filter(bond -> longRun.containsKey(bond.id()))
            .map(
                bond ->
                    new VolLevelRow(
                        bond.id(),
                        Objects.requireNonNull(longRun.get(bond.id())),
                        bond.meanHv200()))
            .toList());
    publication.stage(
        VolIssueRow.class,
        bonds.values().stream().filter(bond -> bond.listing() != null).map(this::issue).toList());
    publication.stage(
        VolAttributionRow.class,
        measured.stream()
            .map(bond -> VolAttributionRow.of(bond.id(), bond.attribution()))
            .toList());
    return "\nOne regression for each bond ('tenkan show vol_summary' splits them by year of issue)\n"
        + equations()
        + "  robust: significant for persistent series too. |t| > 2 is the paper's rule, and finds too much\n"
        + "  both need the expected sign; equation 2 is judged against a slope of 1\n"
        + "\nWeekly volatility of the price, and with one factor moving: medians, in percent\n"
        + attribution(measured)
        + "\n";
  }

  /** The paper's table 12 is the rows that are not excluded. */
  private VolIssueRow issue(Digest bond) {
    Listing listing = Objects.requireNonNull(bond.listing());
    double level = longRun.getOrDefault(bond.id(), Double.NaN);
    String excluded = listing.unfit().orElse(null);
    if (excluded == null && listing.negativeShare() >= MOST_NEGATIVE) {
      excluded = "negative premium in a quarter of the weeks";
    } else if (excluded == null && !hasJump.getOrDefault(bond.id(), false)) {
      excluded = hasJump.containsKey(bond.id()) ? "no significant jump" : "too few weeks";
    }
    return new VolIssueRow(
        bond.id(),
        bond.issueYear(),
        listing.issuePct(),
        level,
        listing.listedPct(),
        100 * (listing.issuePct() / level - 1),
        100 * (listing.listedPct() / level - 1),
        excluded);
  }

  private static String attribution(List<Digest> measured) {
    Map<Boolean, List<VolAttribution>> byIsLow =
        measured.stream()
            .map(Digest::attribution)
            .collect(Collectors.partitioningBy(one -> one.meanParity() <= LOW_PARITY));
    return new TextTable<>(byIsLow.entrySet())
        .text("mean parity", some -> (some.getKey() ? "up to " : "above ") + (int) LOW_PARITY)
        .number("bonds", "%d", some -> some.getValue().size())
        .columns(
            List.of("price", "stock", "vol", "rates", "credit"),
            (some, i) ->
                Cell.number(
                    "%.2f",
                    median(some.getValue().stream().mapToDouble(one -> one.volatilities()[i]))))
        .number(
            "vol is largest %",
            "%.1f", some -> percent(some.getValue(), one -> one.mainFactor().equals("vol")))
        .render("  ");
  }

  private static <T> double percent(List<T> all, Predicate<T> counts) {
    return 100.0 * (double) all.stream().filter(counts).count() / all.size();
  }

  private static double median(DoubleStream values) {
    return StatUtils.percentile(values.toArray(), 50);
  }

  private String equations() {
    return new TextTable<>(lines)
        .text("model", line -> line.all.model())
        .text("term", Line::term)
        .number("bonds", "%d", line -> line.all.bonds())
        .column("median", line -> new Cell(PaperTable.number(line.median), true))
        .number("expected sign %", "%.1f", line -> line.all.expectedSignPct())
        .number("robust %", "%.1f", line -> line.all.robustPct())
        .number("|t| > 2 %", "%.1f", line -> line.all.significantPct())
        .number("pooling F", "%.2f", Line::poolingF)
        .number("p", "%.3f", Line::p)
        .render("  ");
  }
}
