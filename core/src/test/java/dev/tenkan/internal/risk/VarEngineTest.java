package dev.tenkan.internal.risk;

import static dev.tenkan.internal.risk.Measure.Method.DELTA;
import static dev.tenkan.internal.risk.Measure.Method.HISTORICAL;
import static dev.tenkan.internal.risk.Measure.Method.MONTE_CARLO;
import static dev.tenkan.internal.risk.ToyNight.ABROAD;
import static dev.tenkan.internal.risk.ToyNight.NORTH;
import static dev.tenkan.internal.risk.ToyNight.SOUTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps from marks to figures, against plain loops. */
class VarEngineTest {
  private static final Measure PAST = new Measure(HISTORICAL, null);
  private static final int WEEKS = 100;

  /** Ten days are two weeks. */
  private static double[] byHand(ToyNote note, double quantity) {
    return IntStream.range(0, note.returns().length)
        .mapToDouble(
            t ->
                quantity
                    * (14 * ToyNote.CARRY_A_DAY
                        + ToyNote.pnl(
                            Math.exp(Math.sqrt(2) * note.returns()[t]),
                            Math.sqrt(2) * note.volChanges()[t])))
        .toArray();
  }

  private static double[] northByHand(List<ToyNote> notes) {
    return IntStream.range(0, notes.size())
        .mapToObj(i -> byHand(notes.get(i), i + 1))
        .reduce(MathArrays::ebeAdd)
        .orElseThrow();
  }

  private static void assertTail(TailRisk risk, double[] pnl, int size) {
    double[] worst = Arrays.stream(pnl).sorted().limit(size).toArray();
    assertThat(risk.valueAtRisk()).isCloseTo(-worst[size - 1], within(1e-9));
    assertThat(risk.expectedShortfall()).isCloseTo(-StatUtils.mean(worst), within(1e-9));
  }

  private static ToyNight historical(List<ToyNote> notes) {
    return new ToyNight(VarChoices.of(1, WEEKS, List.of(HISTORICAL)), notes);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aBooksFiguresAreThoseOfAPlainLoop(long seed) {
    List<ToyNote> notes = ToyNight.notes(WEEKS, seed);
    Map<Book, PositionSum<VarFigure>> sums = historical(notes).sums();

    double[] first = byHand(notes.get(0), 1);
    double[] inDollars = new double[WEEKS];
    for (int t = 0; t < WEEKS; t++) {
      double growth =
          Math.pow(ToyNight.dollars(WEEKS - t - 1) / ToyNight.dollars(WEEKS - t), Math.sqrt(2));
      inDollars[t] = 5 * ToyNight.dollars(0) * ((100 + first[t]) * growth - 100);
    }
    assertThat(sums).containsOnlyKeys(NORTH, SOUTH, ABROAD);
    Map.of(NORTH, northByHand(notes), SOUTH, byHand(notes.get(0), -4), ABROAD, inDollars)
        .forEach(
            (book, pnl) -> {
              assertThat(sums.get(book).get(PAST)).containsExactly(pnl, within(1e-9));
              List<TailRisk> figures =
                  VarEngine.figures(sums.get(book), List.of(0.95, 0.99)).get(PAST);
              assertTail(figures.get(0), pnl, 5);
              assertTail(figures.get(1), pnl, 1);
            });
    assertThat(sums.get(NORTH).marketValue()).isEqualTo(600);
    assertThat(sums.get(SOUTH).marketValue()).isEqualTo(-400);
    assertThat(sums.get(SOUTH).grossValue()).isEqualTo(400);
  }

  @Test
  void overlappingHorizonsAddWeeksUpAndNeedEnoughOfThem() {
    ToyNote note = ToyNight.notes(WEEKS, 1).get(0);
    VarSettings var = VarChoices.overlapping(VarChoices.of(1, WEEKS, List.of(HISTORICAL)));

    double[] byHand =
        IntStream.range(1, WEEKS)
            .mapToDouble(
                t ->
                    ToyNote.pnl(
                        Math.exp(note.returns()[t - 1] + note.returns()[t]),
                        note.volChanges()[t - 1] + note.volChanges()[t]))
            .toArray();
    assertThat(new ToyNight(var, List.of(note)).sums().get(NORTH).get(PAST))
        .containsExactly(byHand, within(1e-9));
    assertThat(new ScenarioPlan(var, ToyNote.TODAY, 3, 5, null).drawn()).isZero();
    assertThatThrownBy(() -> new ScenarioPlan(var, ToyNote.TODAY, 2, 5, null))
        .hasMessageContaining("too few for overlapping");
  }

  @Test
  void theDeltaOfOneStockHasTheLognormalQuantile() {
    ToyNote note = ToyNight.notes(WEEKS, 1).get(0);
    ToyNight night = new ToyNight(VarChoices.of(100_000, WEEKS, List.of(DELTA)), List.of(note));

    double deviation = Math.sqrt(2 * StatUtils.variance(note.returns()));
    assertThat(night.books().get(NORTH).tail(new Measure(DELTA, null), 1).risk().valueAtRisk())
        .isCloseTo(150 * (1 - Math.exp(-2.326348 * deviation)), withinPercentage(1.5));
  }

  @Test
  void scenariosAreTheSameInAnyBlocksAndThePastIsInOneOfThem() {
    ToyNight night =
        new ToyNight(
            VarChoices.of(600, WEEKS, List.of(MONTE_CARLO, HISTORICAL)), ToyNight.notes(WEEKS, 1));
    List<Measure> measures = Measure.of(night.plan.var().methods());
    Exposure one = night.exposures.get(0);

    Map<Measure, double[]> whole =
        new Revaluation(night.plan, measures, night.plan.draw(0, 600), true)
            .unitPnl(List.of(one))
            .get(0)
            .get();
    Map<Measure, double[]> part =
        new Revaluation(night.plan, measures, night.plan.draw(250, 100), false)
            .unitPnl(List.of(one))
            .get(0)
            .get();

    assertThat(whole).containsOnlyKeys(measures);
    assertThat(part).containsOnlyKeys(measures.get(0));
    assertThat(part.get(measures.get(0)))
        .containsExactly(Arrays.copyOfRange(whole.get(measures.get(0)), 250, 350));
  }

  @Test
  void positionsHaveTheirOwnTailsAndTheirPartsOfTheBooks() {
    List<ToyNote> notes = ToyNight.notes(WEEKS, 4);
    ToyNight night = historical(notes);
    List<InstrumentRisk.Position> positions =
        night.risks(List.of(PAST)).stream().flatMap(risk -> risk.positions().stream()).toList();
    List<InstrumentRisk.Position> north =
        positions.stream().filter(one -> one.book().equals(NORTH)).toList();

    InstrumentRisk.Position sold =
        positions.stream().filter(one -> one.book().equals(SOUTH)).findAny().orElseThrow();
    assertThat(sold.pnl(PAST)).containsExactly(byHand(notes.get(0), -4), within(1e-9));
    assertTail(sold.tails().get(PAST).get(0), byHand(notes.get(0), -4), 5);
    assertTail(north.get(2).tails().get(PAST).get(1), byHand(notes.get(2), 3), 1);
    for (int level : new int[] {0, 1}) {
      BookRisk.Tail tail = night.books().get(NORTH).tail(PAST, level);
      List<TailRisk> own = north.stream().map(one -> one.tails().get(PAST).get(level)).toList();
      assertThat(tail.comonotonic().valueAtRisk())
          .isCloseTo(own.stream().mapToDouble(TailRisk::valueAtRisk).sum(), within(1e-9));
      assertThat(tail.comonotonic().expectedShortfall())
          .isCloseTo(own.stream().mapToDouble(TailRisk::expectedShortfall).sum(), within(1e-9));
      assertThat(
              north.stream().mapToDouble(one -> one.amounts().meanLoss(PAST, tail.weights())).sum())
          .isCloseTo(tail.risk().expectedShortfall(), within(1e-9));
    }
  }

  @Test
  void theWorstScenariosAreRankedAndACrashIsTracedToItsFactor() {
    List<ToyNote> notes = ToyNight.notes(WEEKS, 5);
    assertThat(historical(notes).books().get(NORTH).notable())
        .noneMatch(NotableScenario::isDominant);
    notes.get(2).returns()[40] = -0.7;
    ToyNight night = historical(notes);

    List<NotableScenario> notable = night.books().get(NORTH).notable();
    assertThat(notable)
        .extracting(NotableScenario::rank)
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0);
    assertThat(notable.stream().limit(10).mapToDouble(NotableScenario::pnl).toArray())
        .containsExactly(
            Arrays.stream(northByHand(notes)).sorted().limit(10).toArray(), within(1e-9));
    assertThat(notable.get(10).scenario()).isEqualTo(40);
    List<Cause> causes =
        Cause.all(night.exposures.get(3), notes.get(2).revaluer(), night.plan, HISTORICAL, 40);
    assertThat(causes)
        .extracting(cause -> cause.factor().id().name())
        .containsExactly("stock:SC", "vol:C");
    assertThat(causes.get(0).change()).isCloseTo(Math.expm1(-0.7 * Math.sqrt(2)), within(1e-12));
    assertThat(causes.get(0).unitPnl())
        .isCloseTo(ToyNote.pnl(causes.get(0).move(), 0), within(1e-12));
    assertThat(IntStream.range(0, WEEKS).filter(causes.get(0)::isDoubtful)).containsExactly(40);
  }

  @Test
  void aGapIsFilledAndAnInstrumentWithoutHistoryIsNamed() {
    List<ToyNote> notes = ToyNight.notes(WEEKS, 6);
    notes.get(1).volChanges()[7] = Double.NaN;
    Arrays.fill(notes.get(2).returns(), Double.NaN);
    ToyNight night = historical(notes);

    assertThat(night.problems)
        .extracting(Problem::id, Problem::code, Problem::isError)
        .containsExactly(tuple("B", Code.FILLED_GAPS, false), tuple("C", Code.NO_HISTORY, true));
    double[] pnl = night.sums().get(NORTH).get(PAST);
    assertThat(pnl[7]).isFinite();
    double[] known = northByHand(notes.subList(0, 2));
    known[7] = pnl[7];
    assertThat(pnl).containsExactly(known, within(1e-9));
    Holdings holdings =
        new Holdings(night.engine.holders().byInstrument(), Map.of("south", 2), List.of());
    assertThat(Portfolio.all(holdings, night.books(), BookRisk::positions, night.problems::add))
        .extracting(Portfolio::name, Portfolio::unvalued)
        .containsExactly(tuple("abroad", 0), tuple("north", 1), tuple("south", 2));
  }
}
