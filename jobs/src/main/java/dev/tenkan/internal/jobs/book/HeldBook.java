package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.book.Tags;
import dev.tenkan.internal.book.TreeChecks;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.PositionRows;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.SimilarNames;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Holdings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each portfolio holds, and every reason to think that its figures leave something out. */
final class HeldBook {
  private final ValuedBook valued;
  private final LoadedMarket market;
  private final Map<String, InstrumentProfile> profiles = new HashMap<>();
  private final Map<String, List<InstrumentProfile>> held = new HashMap<>();
  private final List<TreeChecks.Gap> gaps = new ArrayList<>();
  final PortfolioTree tree;
  final Tags tags;
  final Issuers issuers;

  /** By instrument and tag. */
  private final Map<String, Map<String, String>> values;

  /** Takes the parents that may be misspelt. */
  HeldBook(ValuedBook valued, List<TreeChecks.Gap> strays) {
    this.valued = valued;
    market = valued.market();
    tree = market.book().tree(market.date());
    tags = market.book().tags();
    issuers = market.issuers();
    valued.profiles().forEach(profile -> profiles.put(profile.id(), profile));
    values = valued.tags();
    market
        .holdings()
        .byInstrument()
        .forEach(
            (id, positions) ->
                Optional.ofNullable(profiles.get(id))
                    .ifPresent(
                        profile ->
                            positions.forEach(
                                one ->
                                    held.computeIfAbsent(one.portfolio(), key -> new ArrayList<>())
                                        .add(profile))));
    gaps.addAll(strays);
    findGaps();
  }

  private void findGaps() {
    LoadedTable positions = market.table(InputTable.POSITIONS);
    Holdings own = PositionRows.holdings(positions.collect());
    gaps.addAll(new TreeChecks(tree, tree.open(own)).gaps());
    market
        .book()
        .errors(market.date())
        .forEach(error -> gaps.add(new TreeChecks.Gap(error, any -> true)));
    Optional.ofNullable(positions.summary().spoiled().get(""))
        .ifPresent(row -> gaps.add(new TreeChecks.Gap(row, any -> true)));
    TreeChecks.heldAfterClosing(tree, own)
        .forEach(warning -> add(warning, Objects.requireNonNull(warning.id())));
    market.undatedPositions().forEach((portfolio, warning) -> add(warning, portfolio));
    Set<String> names = new TreeSet<>(positions.collect().keySet());
    names.addAll(tree.entries().keySet());
    for (Problem alike : SimilarNames.among("portfolio", names)) {
      String first = Objects.requireNonNull(alike.id());
      names.stream()
          .filter(name -> name.equals(first) || SimilarNames.are(name, first))
          .forEach(name -> add(alike, name));
    }
  }

  private void add(Problem problem, String portfolio) {
    gaps.add(new TreeChecks.Gap(problem, tree.lineOf(portfolio)::contains));
  }

  List<HeldUnit> positions(Book book) {
    return valued.positions().getOrDefault(book, List.of());
  }

  /** Those that have a mark. */
  List<InstrumentProfile> of(String portfolio) {
    return held.getOrDefault(portfolio, List.of());
  }

  /** A portfolio's instruments by their value of a tag, without those that have none. */
  Map<String, List<InstrumentProfile>> groups(String portfolio, String tag) {
    Map<String, List<InstrumentProfile>> groups =
        of(portfolio).stream()
            .collect(
                Collectors.groupingBy(
                    one -> valueOf(one.id(), tag), TreeMap::new, Collectors.toList()));
    groups.remove(Tags.NONE);
    return groups;
  }

  /** Those that any instrument has, held or not. */
  Set<String> valuesOf(String tag) {
    Set<String> all = new TreeSet<>(tags.valuesOf(tag));
    profiles.keySet().forEach(id -> all.add(valueOf(id, tag)));
    all.remove(Tags.NONE);
    return all;
  }

  private String valueOf(String id, String tag) {
    return Objects.requireNonNull(values.get(id)).getOrDefault(tag, Tags.NONE);
  }

  /**
   * The first fault of the input that may have taken something from a portfolio.
   *
   * @param tag by which it is grouped, if it is
   */
  Optional<Problem> omission(String portfolio, @Nullable String tag) {
    return Stream.of(
            gaps.stream().filter(gap -> gap.affects().test(portfolio)).map(TreeChecks.Gap::problem),
            market.tables().stream()
                .filter(table -> table.table() != InputTable.TAGS || tag != null)
                .flatMap(table -> badRows(table, portfolio)),
            tag == null ? Stream.<Problem>empty() : alike(tag))
        .flatMap(some -> some)
        .findFirst();
  }

  private Stream<Problem> alike(String tag) {
    return Stream.concat(
        SimilarNames.among("value", valuesOf(tag)).stream(),
        SimilarNames.among(
            "tag",
            tags.names().stream()
                .filter(name -> name.equals(tag) || SimilarNames.are(name, tag))
                .toList())
            .stream());
  }

  /** Those about what the portfolio holds, and those that do not say what they are about. */
  private Stream<Problem> badRows(LoadedTable table, String portfolio) {
    Map<String, Problem> spoiled = table.summary().spoiled();
    if (spoiled.isEmpty()
        || table.table() == InputTable.POSITIONS
        || table.table() == InputTable.PORTFOLIOS) {
      return Stream.empty();
    }
    Stream<@Nullable String> needed =
        switch (table.table()) {
          case FX -> spoiled.keySet().stream().map(name -> name);
          case CURVES, SPREADS ->
              of(portfolio).stream().filter(one -> !one.isShare()).map(InstrumentProfile::currency);
          case HOLIDAYS -> of(portfolio).stream().map(InstrumentProfile::currency);
          default -> of(portfolio).stream().flatMap(one -> Stream.of(one.id(), one.stockId()));
        };
    return Stream.concat(Stream.of(""), needed).map(spoiled::get).filter(Objects::nonNull);
  }

  /** The first of a run's warnings that its VaR lacks a risk of the portfolio's. */
  Optional<Problem> missingRisk(String portfolio, List<Problem> problems) {
    return problems.stream()
        .filter(
            problem -> problem.code() == Code.NO_HISTORY || problem.code() == Code.SHORT_HISTORY)
        .filter(
            problem ->
                of(portfolio).stream()
                    .anyMatch(
                        one ->
                            one.id().equals(problem.id())
                                || (!one.isShare() && one.currency().equals(problem.id()))))
        .findFirst();
  }
}
