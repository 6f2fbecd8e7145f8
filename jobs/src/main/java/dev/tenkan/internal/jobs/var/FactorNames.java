package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.problem.UnusableInputException;
import java.util.Set;
import org.apache.commons.collections4.SetUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Reads the names of factors as users write them, such as {@code stock:7203} and {@code
 * rates:JPY:5}.
 */
record FactorNames(LoadedMarket market) {
  /** Refuses one that the market lacks, as it would move nothing. */
  FactorId of(String name) {
    String owner = StringUtils.substringAfter(name, ":");
    FactorKind kind =
        FactorKind.STANDARD.stream()
            .filter(one -> name.startsWith(one.name() + ":"))
            .findFirst()
            .orElseThrow(
                () ->
                    new UnusableInputException(
                        name
                            + " is no factor; write it as stock:ID, vol:BOND, credit:BOND, basis:BOND, rates:JPY:5 or fx:EUR/USD"));
    if (kind.equals(FactorKind.RATES)) {
      double tenor = NumberUtils.toDouble(StringUtils.substringAfter(owner, ":"), Double.NaN);
      if (!(tenor >= 0)) {
        throw new UnusableInputException(name + " needs a tenor in years, as rates:JPY:5 has");
      }
      return new FactorId.Rate(
          known(
              name, StringUtils.substringBefore(owner, ":"), market.curves().value().currencies()),
          tenor);
    } else if (kind.equals(FactorKind.FX)) {
      Set<String> currencies = market.curves().value().fx().currencies();
      return FactorId.between(
              known(name, StringUtils.substringBefore(owner, "/"), currencies),
              known(name, StringUtils.substringAfter(owner, "/"), currencies))
          .orElseThrow(() -> new UnusableInputException(name + " needs two currencies"));
    }
    return FactorId.of(
        kind,
        known(
            name,
            owner,
            kind.equals(FactorKind.STOCK)
                ? market.table(InputTable.STOCK_QUOTES).summary().coverage().keySet()
                : SetUtils.union(market.universe(), market.book().derivatives().keySet())));
  }

  /** Whether it is the price of the alphabetically second currency. */
  boolean isInverse(String name) {
    return of(name) instanceof FactorId.Fx pair && !pair.name().equals(name);
  }

  private static String known(String name, String owner, Set<String> all) {
    if (!all.contains(owner)) {
      throw new UnusableInputException(
          "the factor " + name + " is not in the market" + Suggestions.ifNear(owner, all));
    }
    return owner;
  }
}
