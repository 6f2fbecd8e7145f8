package dev.tenkan.internal.valuation;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.Window;
import dev.tenkan.internal.history.GapFilling;
import dev.tenkan.internal.history.InstrumentHistory;
import dev.tenkan.internal.history.Peers;
import dev.tenkan.internal.instrument.ReportingCurrency;
import dev.tenkan.internal.market.BadQuotes;
import dev.tenkan.internal.market.Calendars;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FxRates;
import dev.tenkan.internal.market.IssuerCredit;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.market.Sampling;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.Revaluation;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.VarChoices;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Only a bug may stop a run, so no input that the readers let through may look like one. */
class ExtremeInputTest {
  private static final Problem.Origin ORIGIN = new Problem.Origin("test", null, null);
  private static final BadQuotes NO_BAD_ROWS = new BadQuotes(new TreeMap<>());
  private static final List<LocalDate> DATES =
      Stream.of(21, 14, 7, 0, -1).map(TODAY::minusDays).toList();

  /** Mostly the usual value, and otherwise one from the ends of the column's range. */
  private static double pick(Random random, double usual, double... extremes) {
    return random.nextInt(6) > 0 ? usual : extremes[random.nextInt(extremes.length)];
  }

  private static BondTerms terms(Random random, boolean isConvertible) {
    LocalDate maturity = TODAY.plusDays((long) pick(random, 900, 1, 2, 36_000));
    Window life = new Window(TODAY.minusYears(1), maturity);
    BondTerms.Builder terms =
        BondTerms.maturing(maturity)
            .coupon(pick(random, 2, 0, 100), 2)
            .redemption(pick(random, 100, 1e-9, 1e6));
    double price = pick(random, 100, 1e-9, 1e6);
    if (!isConvertible) {
      return terms.clause(new Clause.Call(life, price, null)).build();
    }
    double trigger = pick(random, 130, 1e-9, 1e4);
    List<Clause> clauses =
        List.of(
            new Clause.Call(life, price, null),
            new Clause.Call(life, price, trigger),
            new Clause.Call(life, price, trigger, new DayCondition(15, 30)),
            new Clause.Put(life, price, trigger),
            new Clause.Reset(TODAY.plusDays(1), pick(random, 0.7, 0, 1)),
            new Clause.Mandatory(trigger, 2 * trigger),
            new Clause.ContingentConversion(life, trigger, null));
    return terms.convertible(life).clause(clauses.get(random.nextInt(clauses.size()))).build();
  }

  private static BondRecord bond(Random random) {
    boolean isConvertible = random.nextInt(5) > 0;
    List<BondSpec.Dividend> dividends =
        random.nextInt(4) > 0
            ? List.of()
            : List.of(new BondSpec.Dividend(TODAY.plusDays(9), pick(random, 1, 0, 1e12)));
    BondSpec spec =
        new BondSpec(
            "B",
            "JPY",
            terms(random, isConvertible),
            isConvertible ? "S" : null,
            null,
            null,
            pick(random, 100, 1e-310, 1e12),
            dividends,
            null,
            random.nextBoolean(),
            Model.values()[random.nextInt(4)],
            null,
            null,
            100,
            1,
            null,
            ORIGIN);
    List<BondQuote> quotes =
        DATES.stream()
            .map(
                date ->
                    new BondQuote(
                        date,
                        pick(random, 110, 1e-310, 1e-6, 1e6),
                        random.nextInt(4) > 0 ? null : pick(random, 0.3, 1e-310, 1e-8, 5),
                        pick(random, 0.01, -1, 10),
                        null,
                        random.nextInt(4) > 0 ? null : pick(random, 90, 1e-310, 1e12),
                        null,
                        ORIGIN))
            .toList();
    StockHistory closes =
        new StockHistory(
            DATES.stream()
                .map(
                    date ->
                        new StockHistory.Quote(
                            date,
                            pick(random, 100, 1e-310, 1e-9, 1e12),
                            null,
                            pick(random, 0, 1),
                            pick(random, 0, -1, 5),
                            null))
                .toList());
    return new BondRecord(
            spec, quotes, NO_BAD_ROWS, null, IssuerCredit.of("", "S", pick(random, 1, 0, 5), null))
        .withStock(new StockRecord("S", null, closes, NO_BAD_ROWS, ORIGIN), "JPY");
  }

  @Test
  void aBondIsValuedOrNamedWhateverItsFigures() {
    Random random = new Random(1);
    SampleDates samples = new SampleDates(Sampling.WEEKLY, TODAY, 3, new TreeSet<>(DATES));
    List<Measure.Method> methods = List.of(Measure.Method.HISTORICAL, Measure.Method.DELTA);
    ScenarioPlan plan = new ScenarioPlan(VarChoices.of(3, 3, methods), TODAY, 3, 5, null);
    int valued = 0;
    int tries = 400;
    for (int i = 0; i < tries; i++) {
      NavigableMap<LocalDate, TenorCurve> curves = new TreeMap<>();
      DATES.forEach(date -> curves.put(date, TenorCurve.flat(pick(random, 0.02, -0.2, 2))));
      CurveHistory market =
          new CurveHistory(Map.of("JPY", curves), Map.of(), new FxRates(List.of()), Calendars.NONE);
      BondModel model =
          BondModel.of(
              bond(random),
              new ValuationSettings(
                  Pricer.of(Model.SPLIT).withSteps(30),
                  5,
                  0.3,
                  ChangeScale.values()[i % 2],
                  1,
                  i % 3 == 0
                      ? ValuationSettings.Credit.PAPER
                      : new ValuationSettings.Credit(1, 0.5, true),
                  null));
      Outcome<BondMark> marked = Outcome.of("B", warnings -> model.mark(market, TODAY, warnings));
      if (marked.value() == null) {
        continue;
      }
      assertThatCode(
              () -> {
                model.doubts(market, TODAY);
                model.replayMoves(
                    market, SampleDates.between(DATES.get(0), TODAY, new TreeSet<>(DATES)));
                model.realised(market, TODAY, TODAY.plusDays(1), warning -> {});
                Outcome.of(
                    "B",
                    warnings ->
                        marked
                            .value()
                            .pricer()
                            .valuer(marked.value().calibration().bond())
                            .greeks(marked.value().calibration().market()));
              })
          .doesNotThrowAnyException();
      GapFilling filling = new GapFilling(market, TODAY, samples, Peers.NONE, 1);
      valued +=
          Outcome.of(
                  "B",
                  warnings ->
                      new Revaluation(plan, Measure.of(methods), plan.draw(0, 3), true)
                          .unitPnl(
                              List.of(
                                  filling.complete(
                                      new InstrumentHistory(
                                          marked.value(), model.pastMoves(market, TODAY, samples)),
                                      new ReportingCurrency(null, 5),
                                      market,
                                      warnings)))
                          .get(0)
                          .get())
              .optional()
              .stream()
              .count();
    }
    assertThat(valued).isStrictlyBetween(tries / 3, tries);
  }
}
