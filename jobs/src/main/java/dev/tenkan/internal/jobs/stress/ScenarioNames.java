package dev.tenkan.internal.jobs.stress;

import dev.tenkan.internal.book.Tags;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.load.BondCatalog;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.stress.StressSettings;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Refuses a scenario that names what the market does not have: it would shock nothing. */
record ScenarioNames(LoadedMarket market) {
  private static final Set<String> TYPES =
      Set.of(
          "convertible",
          "straight",
          "defaulted",
          "stock",
          "future",
          "option",
          "cds",
          "fx_forward",
          "swap",
          "cash",
          "rate_future",
          "ascot",
          "total_return_swap");

  void check(StressSettings.Scenario scenario) {
    BondCatalog catalog = market.catalog();
    for (StressSettings.Shock shock : scenario.shocks()) {
      require(
          scenario,
          "issuer",
          shock.only().issuers(),
          () ->
              union(
                  catalog.all(Column.ISSUER),
                  market.book().underlyings(market.book().derivatives().keySet())));
      Tags tags = market.book().tags();
      require(scenario, "tag", shock.only().tags().keySet(), tags::names);
      shock
          .only()
          .tags()
          .forEach(
              (tag, values) ->
                  require(
                      scenario,
                      tag,
                      tags.valuesOf(tag).isEmpty() || Tags.isBuiltIn(tag) ? List.of() : values,
                      () -> tags.valuesOf(tag)));
      require(
          scenario,
          "index",
          shock.indices().keySet(),
          () -> union(Wire.collect(market.stocks().keys())));
      require(
          scenario,
          "type",
          shock.only().types().stream().filter(type -> !TYPES.contains(type)).toList(),
          () -> TYPES);
      require(
          scenario,
          "instrument",
          shock.only().instruments().stream()
              .filter(id -> !catalog.contains(id) && !market.book().derivatives().containsKey(id))
              .toList(),
          () ->
              union(
                  catalog.all(Column.BOND_ID),
                  catalog.all(Column.STOCK_ID),
                  Wire.collect(market.stocks().keys())));
      require(
          scenario,
          "currency",
          union(shock.only().currencies(), shock.currencies().keySet()),
          () ->
              union(
                  market.stockCurrencies().inMarket(), market.curves().value().fx().currencies()));
    }
    if (scenario.replay() != null && scenario.replay().to().isAfter(market.date())) {
      throw refusal(scenario, "replay.to is after the run's date, " + market.date());
    }
  }

  private static void require(
      StressSettings.Scenario scenario,
      String kind,
      Collection<String> named,
      Supplier<Set<String>> all) {
    Set<String> known = named.isEmpty() ? Set.of() : all.get();
    for (String name : named) {
      if (!known.contains(name)) {
        throw refusal(
            scenario,
            "unknown "
                + kind
                + " "
                + name
                + (known.isEmpty()
                    ? ""
                    : "; the nearest known one is " + Suggestions.nearest(name, known)));
      }
    }
  }

  @SafeVarargs
  private static Set<String> union(Collection<String>... parts) {
    Set<String> all = new TreeSet<>();
    for (Collection<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  private static UnusableInputException refusal(StressSettings.Scenario scenario, String cause) {
    return new UnusableInputException("in stress.scenarios, " + scenario.name() + ": " + cause);
  }
}
