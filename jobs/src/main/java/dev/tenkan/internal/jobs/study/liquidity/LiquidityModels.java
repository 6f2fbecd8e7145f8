package dev.tenkan.internal.jobs.study.liquidity;

import dev.tenkan.internal.jobs.console.TextTable;
import dev.tenkan.internal.jobs.regress.PaperTable;
import dev.tenkan.internal.jobs.regress.RegressionResults;
import dev.tenkan.internal.jobs.regress.SparkPanel;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.liquidity.BondMonth;
import dev.tenkan.internal.liquidity.LiquiditySettings;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Specification;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;

/** The liquidity study's regressions. */
final class LiquidityModels {
  private final StageContext context;
  private final RegressionResults models;
  private final LiquiditySettings settings;
  private final JavaRDD<List<BondMonth>> bonds;
  private final LiquidityPanel layout;

  LiquidityModels(
      StageContext context,
      JavaRDD<List<BondMonth>> bonds,
      Map<String, Map<YearMonth, Double>> macro) {
    this.context = context;
    this.bonds = bonds;
    models = new RegressionResults(context);
    settings = context.settings().liquidity();
    layout = LiquidityPanel.of(bonds, macro);
  }

  String stage(Publication publication) throws IOException {
    String summary = spreads(publication) + powerLaw();
    models.stage(publication);
    return summary;
  }

  private String spreads(Publication publication) throws IOException {
    LiquiditySettings limits = settings;
    JavaRDD<List<BondMonth>> sample = keeping(row -> row.excluded(limits).isEmpty());
    Set<String> ratings =
        sample
            .flatMap(List::iterator)
            .map(row -> Objects.requireNonNull(row.figures().rating()))
            .countByValue()
            .keySet();
    Map<String, Fit> byQuarter = new TreeMap<>();
    String summary = "";
    if (ratings.isEmpty()) {
      context.report(
          Code.SKIPPED_MODEL.warning(
              "equation_3_7",
              "it is not estimated: every month is excluded, see liquidity_months"));
    } else {
      Panel panel = panel(sample);
      Map<String, Fit> byGrade =
          equation37("grade", ratings.stream().map(BondMonth::gradeOf).distinct().count(), panel);
      summary =
          "\nEquation 3-7: the spread, with errors that allow for bonds and months\n"
              + PaperTable.of(only(byGrade, true))
              + "\nAs in the paper, with notches. These errors are too small to judge by\n"
              + PaperTable.of(equation37("rating", ratings.size(), panel))
              + "\nAs in the paper, without notches\n"
              + PaperTable.of(only(byGrade, false));
      byQuarter.putAll(
          layout.byGroup(
              sample,
              BondMonth::quarter,
              "equation_4_1",
              Specification.of(LiquidityPanel.byLevel("grade", ""), Specification.Estimator.GLS),
              context::report));
      models.add("equation_4_1", byQuarter.values());
      summary +=
          "\nEquation 4-1: the unit price of the gap\n"
              + slopes(byQuarter, LiquidityPanel.UNIT_PRICE);
      Optional.ofNullable(byGrade.getOrDefault("gls", byGrade.get("pooled")))
          .ifPresent(fit -> byQuarter.put(SpreadSplit.OVERALL, fit));
    }
    return summary + SpreadSplit.stage(sample.flatMap(List::iterator), byQuarter, publication);
  }

  /** The models whose errors hold, or else the paper's. */
  private static Map<String, Fit> only(Map<String, Fit> fits, boolean holding) {
    Map<String, Fit> kept = new LinkedHashMap<>(fits);
    kept.keySet().removeIf(name -> name.endsWith("_two_way") != holding);
    return kept;
  }

  /** With effects, as in the paper's appendix, each h is a difference from the best level's. */
  private Map<String, Fit> equation37(String factor, long levels, Panel panel) {
    Map<String, Fit> fits = new LinkedHashMap<>();
    BiConsumer<String, Specification> fit =
        (name, specification) ->
            models
                .fit("equation_3_7_" + factor + "_" + name, panel, layout.layout(), specification)
                .ifPresent(found -> fits.put(name, found.overall()));
    fit.accept(
        "pooled",
        Specification.of(LiquidityPanel.byLevel(factor, ""), Specification.Estimator.POOLED));
    for (Specification.Estimator estimator :
        List.of(Specification.Estimator.FIXED, Specification.Estimator.RANDOM)) {
      fit.accept(
          estimator.toString(),
          Specification.of(
                  "spread ~ gap" + (levels > 1 ? " + factor(" + factor + ")" : ""), estimator)
              .withEffects(Specification.Effects.TIME));
    }
    fit.accept(
        "gls", Specification.of(LiquidityPanel.byLevel(factor, ""), Specification.Estimator.GLS));
    // The paper's errors take the covariance between months as known, and bonds as independent.
    for (Specification.Errors errors :
        List.of(Specification.Errors.TWO_WAY, Specification.Errors.BOOTSTRAP)) {
      if (fits.containsKey("gls") && factor.equals("grade")) {
        fit.accept(
            "gls_" + Names.of(errors),
            Specification.of(LiquidityPanel.byLevel(factor, ""), Specification.Estimator.GLS)
                .withErrors(errors, null));
      }
    }
    if (factor.equals("grade")) {
      fit.accept(
          "pooled_two_way",
          Specification.of(LiquidityPanel.byLevel(factor, ""), Specification.Estimator.POOLED)
              .withErrors(Specification.Errors.TWO_WAY, null));
    }
    Specification.Estimator preferred =
        fits.containsKey("gls") ? Specification.Estimator.GLS : Specification.Estimator.POOLED;
    if (preferred == Specification.Estimator.POOLED) {
      context.report(
          Code.POOLED_INSTEAD.warning(
              "equation_3_7_" + factor,
              "pooled least squares stands in for gls, in the split and with the further terms"));
    }
    fit.accept("life", Specification.of(LiquidityPanel.byLevel(factor, " + life"), preferred));
    if (!layout.macro().isEmpty()) {
      String terms =
          layout.macro().keySet().stream()
              .map(name -> " + `" + name + "`")
              .collect(Collectors.joining());
      fit.accept(
          "macro", Specification.of(LiquidityPanel.byLevel(factor, " + life" + terms), preferred));
    }
    return fits;
  }

  private String powerLaw() {
    LiquiditySettings limits = settings;
    JavaRDD<List<BondMonth>> sample = keeping(row -> row.fitsPowerLaw(limits));
    if (Wire.isEmpty(sample)) {
      context.report(
          Code.SKIPPED_MODEL.warning(
              "equation_5_4",
              "it is not estimated: no straight bond with a life in range has a gap, a volume and daily spreads"));
      return "";
    }
    Map<String, Fit> fits = new LinkedHashMap<>();
    models
        .fit("equation_5_4", panel(sample), layout.layout(), LiquidityPanel.POWER_LAW)
        .ifPresent(found -> fits.put("all", found.overall()));
    Map<String, Fit> byYear =
        layout.byGroup(
            sample,
            row -> Integer.toString(row.month().getYear()),
            "equation_5_4_by_year",
            LiquidityPanel.POWER_LAW,
            context::report);
    fits.putAll(byYear);
    models.add("equation_5_4_by_year", byYear.values());
    models.add(
        "equation_5_4_by_issuer",
        layout
            .byGroup(
                sample,
                BondMonth::issuer,
                "equation_5_4_by_issuer",
                LiquidityPanel.POWER_LAW,
                context::report)
            .values());
    return "\nEquation 5-4: the exponent of the gap's power law\n"
        + slopes(fits, LiquidityPanel.EXPONENT);
  }

  private JavaRDD<List<BondMonth>> keeping(Function<BondMonth, Boolean> isWanted) {
    return bonds
        .map(
            rows -> {
              List<BondMonth> kept = new ArrayList<>();
              for (BondMonth row : rows) {
                if (isWanted.call(row)) {
                  kept.add(row);
                }
              }
              return kept;
            })
        .filter(rows -> !rows.isEmpty());
  }

  /** Months are few, so a task for each core is enough. */
  private Panel panel(JavaRDD<List<BondMonth>> sample) {
    LiquidityPanel rows = layout;
    int tasks = Math.min(context.tasks(), context.spark().defaultParallelism());
    return new SparkPanel(sample.map(rows::series).coalesce(tasks), tasks);
  }

  private static String slopes(Map<String, Fit> fits, String term) {
    return new TextTable<>(fits.entrySet())
        .text("", Map.Entry::getKey)
        .number("estimate", "%.3f", fit -> fit.getValue().coefficient(term).estimate())
        .number("t", "%.1f", fit -> fit.getValue().coefficient(term).tValue())
        .number("observations", "%,.0f", fit -> fit.getValue().value("observations"))
        .render("  ");
  }
}
