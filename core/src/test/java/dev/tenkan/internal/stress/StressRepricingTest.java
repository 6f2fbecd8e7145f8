package dev.tenkan.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.ReportingCurrency;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.risk.ToyNight;
import dev.tenkan.internal.risk.ToyNote;
import dev.tenkan.market.TenorCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shocks and replays, against the formula of a made-up note. */
class StressRepricingTest {
  private static final StressSettings.Limit ALL = only();
  private static final StressSettings.Replay WEEK =
      new StressSettings.Replay(ToyNote.TODAY.minusWeeks(1), ToyNote.TODAY);
  private static final List<ToyNote> NOTES =
      Stream.of("A", "B", "C").map(id -> ToyNote.random(id, 1, new Random(id.hashCode()))).toList();

  private final List<Problem> warnings = new ArrayList<>();

  private static StressSettings.Limit only(String... instruments) {
    return new StressSettings.Limit(
        Set.of(), Set.of(), Set.of(instruments), Set.of(), Set.of(), Map.of());
  }

  private static StressSettings.Shock shock(
      StressSettings.Limit only,
      double growth,
      double volChange,
      double foreign,
      IssuerEvent event) {
    return new StressSettings.Shock(
        only,
        Map.of(FactorKind.STOCK, Move.times(growth), FactorKind.VOL, Move.plus(volChange)),
        TenorCurve.flat(0),
        foreign,
        Map.of(),
        Map.of(),
        1,
        event);
  }

  private StressedUnit stressed(
      Mark mark, List<ToyNote> quotedThen, StressSettings.Shock... shocks) {
    StressSettings.Scenario scenario =
        new StressSettings.Scenario(
            "test", List.of(shocks), quotedThen == null ? null : WEEK, null, false);
    List<InstrumentProfile> universe = NOTES.stream().map(ToyNote::profile).toList();
    Map<StressSettings.Limit, ShockScope> scopes = new HashMap<>();
    Stream.of(shocks)
        .forEach(
            shock -> scopes.put(shock.only(), ShockScope.of(shock.only(), universe, Map.of())));
    List<FactorHistory> past =
        Stream.ofNullable(quotedThen)
            .flatMap(List::stream)
            .flatMap(note -> note.replayMoves(ToyNight.MARKET, null).stream())
            .toList();
    return new StressRepricing(
            new StressSettings(
                List.of(scenario), List.of(-20.0, 10.0), List.of(-1.0, 0.0, 2.0), 12),
            scopes,
            Map.of(WEEK, new ReplayPeriod(WEEK, ToyNight.MARKET, past)),
            LiquidityState.NONE,
            new Issuers(Map.of(), Set.of()),
            Map.of())
        .of(mark, warnings::add);
  }

  private double pnl(Mark mark, StressSettings.Shock... shocks) {
    return stressed(mark, null, shocks).scenarios().get(0).pnl();
  }

  @Test
  void shocksCompoundAndALimitedOneReachesOnlyItsOwn() {
    StressSettings.Shock[] both = {
      shock(ALL, 0.9, 0.01, 0, null), shock(only("B"), 0.5, 0.02, 0, null)
    };

    assertThat(pnl(NOTES.get(0), both)).isCloseTo(ToyNote.pnl(0.9, 0.01), within(1e-12));
    assertThat(pnl(NOTES.get(1), both)).isCloseTo(ToyNote.pnl(0.45, 0.03), within(1e-12));
  }

  @Test
  void aForeignNoteAlsoLosesOnItsCurrency() throws UnvaluedException {
    Mark inDollars =
        new ReportingCurrency("USD", 5)
            .of(NOTES.get(0), ToyNight.MARKET, ToyNote.TODAY, warnings::add);

    assertThat(pnl(inDollars, shock(ALL, 0.9, 0, -0.2, null)))
        .isCloseTo(0.01 * (0.8 * (100 + ToyNote.pnl(0.9, 0)) - 100), within(1e-12));
  }

  @Test
  void aDefaultBefallsOnlyItsIssuerAndTheGridHasEveryCell() {
    StressSettings.Shock ofB = shock(only("B"), 1, 0, 0, new IssuerEvent.Default(null));
    StressedUnit other = stressed(NOTES.get(0), null, ofB);

    assertThat(pnl(NOTES.get(1), ofB)).isEqualTo(-60);
    assertThat(other.scenarios().get(0).pnl()).isZero();
    assertThat(other.jumpsToDefault()).isEqualTo(Map.of("issuer of A", -60.0));
    assertThat(other.held(-2).get(StressFigure.GRID))
        .containsExactly(
            DoubleStream.of(0.8, 1.1)
                .flatMap(
                    growth ->
                        DoubleStream.of(-0.01, 0, 0.02)
                            .map(change -> -2 * ToyNote.pnl(growth, change)))
                .toArray(),
            within(1e-12));
  }

  @Test
  void aReplayGivesWhatHappenedOrWhatThePeersDidAndElseIsUncovered() {
    StressSettings.Shock none = shock(ALL, 1, 0, 0, null);
    ToyNote note = NOTES.get(0);
    assertThat(stressed(note, NOTES, none).scenarios().get(0).pnl())
        .isCloseTo(ToyNote.pnl(Math.exp(note.returns()[0]), note.volChanges()[0]), within(1e-12));
    assertThat(warnings).isEmpty();

    List<ToyNote> peers =
        Stream.of("X", "Y", "Z")
            .map(
                id ->
                    new ToyNote(
                        id, new double[] {-0.1}, new double[] {0.02}, 0, new AtomicInteger()))
            .toList();
    assertThat(stressed(note, peers, none).scenarios().get(0).pnl())
        .isCloseTo(ToyNote.pnl(Math.exp(-0.1), 0.02), within(1e-12));
    assertThat(warnings).extracting(Problem::code).containsOnly(Code.FILLED_GAPS);

    warnings.clear();
    assertThat(stressed(note, List.of(), none).held(7).get(StressFigure.UNCOVERED))
        .containsExactly(1);
    assertThat(warnings).extracting(Problem::code).containsOnly(Code.UNCOVERED);
  }

  @ParameterizedTest
  @CsvSource({"52, 2", "26, 2", "13, 1.5", "2, 1"})
  void aBetaFromFewReturnsIsDrawnTowardsOne(int returns, double beta) {
    double[] index = new Random(1).doubles(returns, -0.05, 0.05).toArray();
    IndexBetas betas = new IndexBetas(Map.of("TOPIX", -0.1), Map.of("TOPIX", index));

    assertThat(betas.growth("S", Arrays.stream(index).map(move -> 0.001 + 2 * move).toArray()))
        .isCloseTo(Math.pow(0.9, beta), within(1e-12));
    assertThat(betas.growth("TOPIX", index)).isEqualTo(0.9);
  }
}
