package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.history.GapFilling;
import dev.tenkan.internal.history.InstrumentHistory;
import dev.tenkan.internal.history.Peers;
import dev.tenkan.internal.instrument.ReportingCurrency;
import dev.tenkan.internal.market.Calendars;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FxRates;
import dev.tenkan.internal.market.MarketDates;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The engine's steps in one thread. North is long of every note, and south short of the first. */
public final class ToyNight {
  static final Book NORTH = new Book("north", "JPY");
  static final Book SOUTH = new Book("south", "JPY");
  static final Book ABROAD = new Book("abroad", "USD");
  static final NavigableSet<LocalDate> OPEN =
      new TreeSet<>(IntStream.rangeClosed(0, 300).mapToObj(ToyNote.TODAY::minusWeeks).toList());
  public static final CurveHistory MARKET =
      new CurveHistory(
          Map.of(),
          Map.of(),
          new FxRates(
              IntStream.rangeClosed(0, 300)
                  .mapToObj(
                      back ->
                          new FxRates.Quote(
                              ToyNote.TODAY.minusWeeks(back), "JPY", "USD", dollars(back)))
                  .toList()),
          Calendars.NONE);

  final List<Problem> problems = new ArrayList<>();
  final List<Exposure> exposures = new ArrayList<>();
  final VarEngine engine;
  final ScenarioPlan plan;
  int rounds;
  List<ScreenedPnl> priced = List.of();

  ToyNight(VarSettings var, List<ToyNote> notes) {
    engine = VarEngine.on(ToyNote.TODAY, var, holders(notes), MarketDates.of(OPEN), Calendars.NONE);
    plan = engine.plan(var.horizonDays(), null);
    GapFilling filling = engine.filling(Peers.NONE, MARKET);
    for (ToyNote note : notes) {
      InstrumentHistory history =
          Outcome.of(note.id(), warnings -> engine.history(note, note, MARKET)).value();
      for (Outcome<Exposure> exposure : engine.exposures(history, filling, MARKET)) {
        problems.addAll(exposure.problems());
        exposure.optional().ifPresent(exposures::add);
      }
    }
  }

  /** For a yen. */
  static double dollars(int weeksAgo) {
    return 0.01 * Math.exp(0.02 * Math.sin(weeksAgo));
  }

  static List<ToyNote> notes(int periods, long seed) {
    Random random = new Random(seed);
    return Stream.of("A", "B", "C").map(id -> ToyNote.random(id, periods, random)).toList();
  }

  /** North holds 1, 2, 3 and so on. Abroad, which reports in dollars, holds 5 of the first. */
  public static Holders holders(List<ToyNote> notes) {
    Map<String, List<Holdings.Position>> held = new TreeMap<>();
    notes.forEach(
        note ->
            held.put(
                note.id(), new ArrayList<>(List.of(position("north", held.size() + 1, null)))));
    held.get(notes.get(0).id())
        .addAll(List.of(position("south", -4, null), position("abroad", 5, "USD")));
    return new Holders(held, new ReportingCurrency(null, 5));
  }

  private static Holdings.Position position(String portfolio, double quantity, String currency) {
    return new Holdings.Position(
        portfolio, quantity, new Problem.Origin("positions", null, null), null, currency);
  }

  static Map<Book, PositionSum<VarFigure>> byBook(Stream<PositionPnl> positions) {
    Map<Book, PositionSum<VarFigure>> sums = new HashMap<>();
    positions.forEach(
        one -> sums.computeIfAbsent(one.book(), book -> new PositionSum<>()).add(one.amounts()));
    return sums;
  }

  List<InstrumentRisk> risks(List<Measure> measures) {
    Revaluation revaluation = new Revaluation(plan, measures, plan.draw(0, plan.drawn()), true);
    return risksOf(
        exposures.stream()
            .map(one -> new ScreenedPnl(one, revaluation.unitPnl(List.of(one)).get(0).get()))
            .toList(),
        measures);
  }

  List<InstrumentRisk> risksOf(List<ScreenedPnl> whole, List<Measure> measures) {
    Breakdown breakdown = new Breakdown(plan, measures, engine.holders());
    Map<Book, PositionSum<VarFigure>> estimates =
        byBook(whole.stream().flatMap(one -> breakdown.estimates(one).stream()));
    Breakdown.Asked asked = new Breakdown.Asked(new HashMap<>());
    estimates.forEach((book, sum) -> asked.byBook().put(book, breakdown.first(sum)));
    List<ScreenedPnl> all = whole;
    for (boolean isOpen = true; isOpen; rounds++) {
      all = all.stream().map(breakdown.pricing(asked)).toList();
      isOpen = false;
      for (var book :
          byBook(all.stream().flatMap(one -> breakdown.priced(one, asked).stream())).entrySet()) {
        Map<Measure, TailScreen> screens = asked.byBook().get(book.getKey());
        Map<Measure, TailScreen> wider =
            Breakdown.widened(screens, estimates.get(book.getKey()), book.getValue());
        screens.putAll(wider);
        isOpen |= !wider.isEmpty();
      }
    }
    priced = all;
    return all.stream()
        .map(one -> InstrumentRisk.of(one, asked, engine.holders(), plan.var()))
        .toList();
  }

  static Map<Book, PositionSum<VarFigure>> sums(List<InstrumentRisk> risks) {
    return byBook(
        risks.stream()
            .flatMap(risk -> risk.positions().stream())
            .map(one -> new PositionPnl(one.book(), one.amounts())));
  }

  /** With all factors moving, and with the past for the warnings. */
  Map<Book, PositionSum<VarFigure>> sums() {
    return sums(
        risks(
            Stream.concat(
                    Measure.of(plan.var().methods()).stream(), Stream.of(NotableScenario.PAST))
                .distinct()
                .toList()));
  }

  Map<Book, BookRisk> books() {
    Map<Book, BookRisk> books = new HashMap<>();
    sums().forEach((book, sum) -> books.put(book, BookRisk.of(sum, plan)));
    return books;
  }
}
