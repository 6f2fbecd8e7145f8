package dev.tenkan.internal.valuation.repairs;

import dev.tenkan.bond.Clause;
import dev.tenkan.internal.market.CorporateAction;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.math.RobustSize;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.valuation.records.BondRecord;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The faults in one stock's closes that its convertibles confirm.
 *
 * @param closes those that take the place of bad ticks
 * @param guessed the dates among them whose close is only the mean of its neighbours
 * @param evidence one warning for each repair
 */
public record StockRepairs(
    Map<LocalDate, Double> closes,
    Set<LocalDate> guessed,
    List<CorporateAction> splits,
    List<Problem> evidence)
    implements Serializable {
  public static final StockRepairs NONE =
      new StockRepairs(Map.of(), Set.of(), List.of(), List.of());

  private static final double LEAST_TICK = Math.log(1.25);

  /** Just under one new share for ten. */
  private static final double LEAST_SPLIT = 0.09;

  /** In standard deviations: what is beyond this is no ordinary move. */
  private static final double UNUSUAL = 4;

  /** A vendor may change the conversion price so many days after the split. */
  private static final int LAG_DAYS = 7;

  private static final int USUAL_RETURNS = 60;
  private static final Problem.Origin ORIGIN = new Problem.Origin("stock_quotes", null, null);

  /** Takes convertibles that have this stock. */
  static StockRepairs of(StockRecord stock, List<BondRecord> bonds) {
    StockRepairs found =
        new StockRepairs(new HashMap<>(), new HashSet<>(), new ArrayList<>(), new ArrayList<>());
    IdentityHashMap<BondRecord, List<Response.Step>> steps = new IdentityHashMap<>();
    bonds.forEach(bond -> steps.put(bond, Response.steps(bond)));
    for (int i = 1; i + 1 < stock.history().dates().size(); i++) {
      found.findTick(stock, i, bonds, steps);
    }
    bonds.forEach(
        bond ->
            Objects.requireNonNull(steps.get(bond))
                .forEach(step -> found.findSplit(stock, bond, step)));
    return found;
  }

  public StockRecord applyTo(StockRecord stock) {
    return evidence.isEmpty() ? stock : stock.with(stock.history().mended(closes, splits));
  }

  /**
   * A close that jumps and comes straight back, which some bond should have followed and none did.
   */
  private void findTick(
      StockRecord stock,
      int index,
      List<BondRecord> bonds,
      Map<BondRecord, List<Response.Step>> steps) {
    StockHistory history = stock.history();
    double before = history.get(index - 1).close();
    double close = history.get(index).close();
    double after = history.get(index + 1).close();
    double jump = StrictMath.log(close / before);
    if (Math.abs(jump) < LEAST_TICK
        || Math.abs(StrictMath.log(after / before)) > Math.abs(jump) / 4
        || closes.containsKey(history.dates().get(index - 1))) {
      return;
    }
    LocalDate date = history.dates().get(index);
    double usual = usualMove(history, index);
    Response.Step witness = null;
    String witnessId = "";
    for (BondRecord bond : bonds) {
      List<Response.Step> own = Objects.requireNonNull(steps.get(bond));
      int at =
          IntStream.range(0, own.size())
              .filter(i -> own.get(i).to().date().equals(date))
              .findFirst()
              .orElse(-1);
      if (at >= 0) {
        Response response = Response.before(at, own, bond);
        double expected = response.elasticity() * Math.min(Math.abs(jump), 0.5);
        double followed = Math.signum(jump) * own.get(at).bond();
        if (followed > Math.max(expected / 3, 2 * response.noise())) {
          return;
        }
        // A quote that stood still may be stale, and so speaks only against an absurd close.
        if (expected > 2 * UNUSUAL * response.noise()
            && (!own.get(at).isFlat() || Math.abs(jump) > Math.log(2))) {
          witness = own.get(at);
          witnessId = bond.spec().id();
        }
      }
    }
    if (witness == null || Math.abs(jump) < UNUSUAL * usual) {
      return;
    }
    double mean = Math.sqrt(before * after);
    double shifted = close * Math.pow(10, Math.rint(Math.log10(mean / close)));
    boolean isDecimalSlip =
        shifted != close
            && Math.abs(StrictMath.log(shifted / mean)) < Math.max(0.05, UNUSUAL * usual);
    closes.put(date, isDecimalSlip ? shifted : mean);
    if (!isDecimalSlip) {
      guessed.add(date);
    }
    evidence.add(
        Code.MENDED_TICK
            .warning(
                stock.id(),
                String.format(
                    Locale.ROOT,
                    "its close of %.6g on %s lies between %.6g and %.6g, and %s moved by only %.1f%% that day, so %.6g is used; correct it in the input",
                    close,
                    date,
                    before,
                    after,
                    witnessId,
                    100 * Math.expm1(witness.bond()),
                    closes.get(date)))
            .at(ORIGIN));
  }

  /** In logarithms. */
  private static double conversionChange(BondRecord bond, Response.Step step) {
    Double was =
        Optional.ofNullable(step.from().conversionPrice()).orElse(bond.spec().conversionPrice());
    Double now = step.to().conversionPrice();
    return was == null || now == null ? 0 : StrictMath.log(now / was);
  }

  /** A stock and its conversion price that move together, under a steady bond. */
  private void findSplit(StockRecord stock, BondRecord bond, Response.Step step) {
    double change = conversionChange(bond, step);
    if (Math.abs(change) < LEAST_SPLIT || Math.abs(step.bond()) > Math.abs(change) / 3) {
      return;
    }
    StockHistory history = stock.history();
    LocalDate earliest = step.from().date().minusDays(LAG_DAYS);
    LocalDate last = step.to().date();
    int index =
        IntStream.rangeClosed(
                Math.max(1, history.dates().latest(earliest) + 1), history.dates().latest(last))
            .filter(
                i ->
                    !closes.containsKey(history.dates().get(i))
                        && !closes.containsKey(history.dates().get(i - 1)))
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(history.logReturn(i - 1, i) - change)))
            .orElse(-1);
    // After a crash a reset looks the same, and adjusted closes already say what a return is.
    if (index < 0
        || history.get(index).adjustedClose() != null
        || hasReset(bond, earliest, last)
        || Split.shares(history.splits(), earliest, last) != 1
        || splits.stream().anyMatch(split -> split.exDate().equals(history.dates().get(index)))) {
      return;
    }
    double move = history.logReturn(index - 1, index);
    double usual = usualMove(history, index);
    LocalDate date = history.dates().get(index);
    boolean bondFollowed =
        Response.steps(bond).stream()
            .anyMatch(
                one ->
                    one.from().date().isBefore(date)
                        && !one.to().date().isBefore(date)
                        && Math.abs(one.bond()) > Math.abs(change) / 3);
    if (!bondFollowed
        && Math.abs(change) > UNUSUAL * usual
        && Math.abs(move - change)
            < Math.min(Math.abs(change) / 3, Math.max(0.03, UNUSUAL * usual))) {
      splits.add(new CorporateAction(date, StrictMath.exp(-change), 0));
      evidence.add(
          Code.MENDED_SPLIT
              .warning(
                  stock.id(),
                  String.format(
                      Locale.ROOT,
                      "on %s it moves by %.1f%%, the conversion price of %s by %.1f%% and that bond by only %.1f%%, so this is taken for a split of %.4g for 1; add it to corporate_actions",
                      date,
                      100 * Math.expm1(move),
                      bond.spec().id(),
                      100 * Math.expm1(change),
                      100 * Math.expm1(step.bond()),
                      Math.exp(-change)))
              .at(step.to().origin()));
    }
  }

  private static boolean hasReset(BondRecord bond, LocalDate after, LocalDate upTo) {
    return bond.spec().terms().clauses(Clause.Reset.class).stream()
        .anyMatch(reset -> reset.date().isAfter(after) && !reset.date().isAfter(upTo));
  }

  /** Of the returns before one, as a standard deviation. */
  private static double usualMove(StockHistory history, int index) {
    return RobustSize.deviation(
        IntStream.range(Math.max(1, index - USUAL_RETURNS), index)
            .mapToDouble(i -> history.logReturn(i - 1, i)));
  }
}
