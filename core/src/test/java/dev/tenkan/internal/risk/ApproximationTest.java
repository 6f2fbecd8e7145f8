package dev.tenkan.internal.risk;

import static dev.tenkan.internal.risk.Measure.Method.DELTA;
import static dev.tenkan.internal.risk.Measure.Method.FILTERED_HISTORICAL;
import static dev.tenkan.internal.risk.Measure.Method.HISTORICAL;
import static dev.tenkan.internal.risk.Measure.Method.MONTE_CARLO;
import static dev.tenkan.internal.risk.ToyNight.NORTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.market.FactorKind;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApproximationTest {
  private static final int WEEKS = 250;

  @ParameterizedTest
  @CsvSource({
    "499, 199, NONE, NONE",
    "500, 199, COARSE, NONE",
    "499, 200, NONE, SCREENED",
    "10000, 250, COARSE, SCREENED"
  })
  void eachMethodGoesByItsOwnNumberOfScenarios(
      int scenarios, int periods, Approximation random, Approximation past) {
    VarSettings var = VarChoices.of(scenarios, periods, List.of(Measure.Method.values()));

    assertThat(new ScenarioPlan(var, ToyNote.TODAY, periods, 5, null).approximations())
        .isEqualTo(
            Map.of(
                MONTE_CARLO,
                random,
                HISTORICAL,
                past,
                FILTERED_HISTORICAL,
                past,
                DELTA,
                Approximation.NONE));
    assertThat(
            new ScenarioPlan(VarChoices.inFull(var), ToyNote.TODAY, periods, 5, null)
                .approximations()
                .values())
        .containsOnly(Approximation.NONE);
  }

  private static List<ToyNote> coarse(double error) {
    return ToyNight.notes(WEEKS, 1).stream().map(note -> note.withCoarseError(error)).toList();
  }

  /** Each book's and each position's figures, with every kind of factor alone too. */
  private static Map<String, List<TailRisk>> figures(VarSettings var, List<ToyNote> notes) {
    List<InstrumentRisk> risks = new ToyNight(var, notes).risks(var.measures(List.of()));
    Map<String, List<TailRisk>> figures = new TreeMap<>();
    ToyNight.sums(risks)
        .forEach(
            (book, sum) ->
                VarEngine.figures(sum, var.confidences())
                    .forEach(
                        (measure, tails) ->
                            figures.put(
                                measure.method() + " " + measure.factor() + " " + book.portfolio(),
                                tails)));
    risks.forEach(
        risk ->
            risk.positions()
                .forEach(
                    one ->
                        one.tails()
                            .forEach(
                                (measure, tails) ->
                                    figures.put(
                                        measure.method()
                                            + " "
                                            + measure.factor()
                                            + " "
                                            + one.book().portfolio()
                                            + " "
                                            + risk.id(),
                                        tails))));
    return figures;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void screeningChangesNoFigureAndPricesFewerScenarios(long seed) {
    VarSettings var = VarChoices.of(2000, WEEKS, List.of(MONTE_CARLO, FILTERED_HISTORICAL));
    List<ToyNote> screened = ToyNight.notes(WEEKS, seed);
    List<ToyNote> whole = ToyNight.notes(WEEKS, seed);

    assertThat(figures(var, screened))
        .containsKey("MONTE_CARLO vol south A")
        .isEqualTo(figures(VarChoices.inFull(var), whole));
    assertThat(screened.get(1).priced().get()).isLessThan(whole.get(1).priced().get() - 1000);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 600, 5000})
  void onlyRandomScenariosAreEverCoarseAndNeverWithTheStockAlone(int scenarios) {
    VarSettings var = VarChoices.of(scenarios, WEEKS, List.of(Measure.Method.values()));
    Map<String, List<TailRisk>> full = figures(VarChoices.inFull(var), coarse(0.01));

    assertThat(
            figures(var, coarse(0.01)).entrySet().stream()
                .filter(one -> !one.getValue().equals(full.get(one.getKey())))
                .map(one -> one.getKey().replaceFirst("(\\S+ \\S+).*", "$1"))
                .distinct())
        .isEqualTo(scenarios < 500 ? List.of() : List.of("MONTE_CARLO all", "MONTE_CARLO vol"));
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.002, false", "0.004, true", "-0.01, true"})
  void theTailCheckFindsTheCoarseLatticesError(double error, boolean givesWay) {
    VarSettings var = VarChoices.of(2000, WEEKS, List.of(MONTE_CARLO, HISTORICAL));
    ToyNight night = new ToyNight(var, coarse(error));
    Measure random = new Measure(MONTE_CARLO, null);
    TailRisk fast = night.books().get(NORTH).tail(random, 1).risk();
    TailRisk full =
        new ToyNight(VarChoices.inFull(var), coarse(error))
            .books()
            .get(NORTH)
            .tail(random, 1)
            .risk();

    Map<Book, TailCheck.Tail> tails = new HashMap<>();
    night.sums().forEach((book, sum) -> tails.put(book, TailCheck.Tail.of(sum, night.plan)));
    TailCheck check = new TailCheck(night.plan, tails, night.engine.holders());
    PositionSum<VarFigure> sum =
        ToyNight.byBook(night.exposures.stream().flatMap(one -> check.positions(one).stream()))
            .get(NORTH);

    double found = tails.get(NORTH).error(sum);
    assertThat(TailCheck.isNeeded(night.plan)).isTrue();
    assertThat(found)
        .isCloseTo(
            Math.abs(fast.expectedShortfall() - full.expectedShortfall()) / fast.valueAtRisk(),
            within(1e-9));
    assertThat(found > TailCheck.TOLERANCE).isEqualTo(givesWay);
  }

  /** Every figure of the breakdown, from whole vectors and without it. */
  private static void assertTailsAreThoseOf(
      Map<Exposure, Map<Measure, double[]>> exact,
      ToyNight night,
      List<InstrumentRisk> risks,
      Measure measure) {
    Map<Book, PositionSum<VarFigure>> whole =
        ToyNight.byBook(
            night.exposures.stream()
                .flatMap(
                    one -> night.engine.holders().positions(one.mark(), exact.get(one)).stream()));
    Map<Book, PositionSum<VarFigure>> kept = ToyNight.sums(risks);
    for (int i = 0; i < risks.size(); i++) {
      for (InstrumentRisk.Position position : risks.get(i).positions()) {
        double[] own =
            MathArrays.scale(
                position.amounts().quantity(), exact.get(night.exposures.get(i)).get(measure));
        double[] book = whole.get(position.book()).get(measure);
        BookRisk.Tail tail = BookRisk.of(kept.get(position.book()), night.plan).tail(measure, 0);
        double confidence = night.plan.var().confidence();
        assertThat(tail.risk()).isEqualTo(TailRisk.of(book, confidence));
        assertThat(position.amounts().meanLoss(measure, tail.weights()))
            .isEqualTo(TailWeights.of(book, confidence).meanLoss(scenario -> own[scenario]));
        assertThat(position.tails().get(measure).get(0).expectedShortfall())
            .isCloseTo(TailRisk.of(own, confidence).expectedShortfall(), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTailsAreKeptAndABookAsksAgainWhereTheEstimatesProveWrong(boolean areWrong) {
    VarSettings var = VarChoices.of(2000, WEEKS, List.of(MONTE_CARLO));
    List<ToyNote> notes = ToyNight.notes(WEEKS, 1);
    ToyNight night = new ToyNight(var, notes);
    Measure vol = new Measure(MONTE_CARLO, FactorKind.VOL);
    List<Measure> measures = List.of(new Measure(MONTE_CARLO, null), NotableScenario.PAST, vol);
    Revaluation inFull =
        new Revaluation(night.plan.inFull(), measures, night.plan.draw(0, 2000), true);
    Map<Exposure, Map<Measure, double[]>> exact = new IdentityHashMap<>();
    night.exposures.forEach(one -> exact.put(one, inFull.unitPnl(List.of(one)).get(0).get()));
    List<ScreenedPnl> estimates =
        night.exposures.stream()
            .map(
                one -> {
                  Map<Measure, double[]> pnl = new HashMap<>(exact.get(one));
                  pnl.put(vol, areWrong ? MathArrays.scale(0.6, pnl.get(vol)) : pnl.get(vol));
                  return new ScreenedPnl(one, pnl);
                })
            .toList();
    notes.get(1).priced().set(0);

    List<InstrumentRisk> risks = night.risksOf(estimates, measures);

    assertThat(notes.get(1).priced().get()).isBetween(100, areWrong ? 2000 : 400);
    assertThat(notes.get(1).priced().get())
        .as("nothing is priced twice")
        .isEqualTo(night.priced.get(2).tails().get(vol).scenarios().cardinality());
    assertThat(night.rounds > 1).isEqualTo(areWrong);
    assertThat(risks.get(2).positions().get(0).pnl(vol).length)
        .isLessThanOrEqualTo(areWrong ? 2000 : 200);
    assertTailsAreThoseOf(exact, night, risks, vol);
  }
}
