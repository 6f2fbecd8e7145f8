package dev.tenkan.jobs.load;

import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.DataFolder;
import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.io.table.LoadedTable;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.valuation.BondQuote;
import dev.tenkan.valuation.BondSpec;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;

/**
 * A blank conversion price is the last one quoted, however long before the dates that a run reads.
 */
final class EarlierConversionPrices {
  private EarlierConversionPrices() {}

  /**
   * By bond, the last quote that has one. Earlier files are read only if some convertible's first
   * quote lacks it.
   */
  static Map<String, BondQuote> before(
      LocalDate first,
      List<BondSpec> bonds,
      LoadedTable quotes,
      DataFolder data,
      Consumer<Problem> problems) {
    Set<String> ids =
        bonds.stream()
            .filter(bond -> bond.stockId() != null)
            .map(BondSpec::id)
            .filter(
                id ->
                    Optional.ofNullable(quotes.summary().coverage().get(id))
                        .filter(quoted -> !quoted.startsWithConversionPrice())
                        .isPresent())
            .collect(Collectors.toSet());
    if (ids.isEmpty()) {
      return Map.of();
    }
    try {
      JavaRDD<InputRow> rows =
          data.rowsWith(
              InputTable.BOND_QUOTES, DateRange.until(first.minusDays(1)), Column.CONVERSION_PRICE);
      return rows.getNumPartitions() == 0
          ? Map.of()
          : new HashMap<>(
              rows.filter(row -> ids.contains(row.entity()))
                  .keyBy(InputRow::entity)
                  .reduceByKey(
                      (one, other) -> InputRow.BY_DATE.compare(one, other) < 0 ? other : one, 1)
                  .mapValues(QuoteRows::bondQuote)
                  .collectAsMap());
    } catch (UnusableInputException e) {
      problems.accept(
          Code.IGNORED_INPUT.warning(
              null, "conversion prices from before " + first + " are ignored: " + e.getMessage()));
      return Map.of();
    }
  }
}
