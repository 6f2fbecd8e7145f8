package dev.tenkan.jobs.load;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.io.table.LoadedTable;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.StockCurrencies;
import dev.tenkan.market.StockRecord;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Holdings;
import dev.tenkan.valuation.BondRecord;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The checked input of one date. Quote history stays on the executors.
 *
 * @param universe the bonds that are quoted or held on the date, valid or not
 * @param bonds a record for each of them that has valid terms
 * @param openDates the dates on which anything was quoted
 */
@Internal
public record LoadedMarket(
    LocalDate date,
    Set<String> universe,
    BondCatalog catalog,
    JavaRDD<BondRecord> bonds,
    JavaPairRDD<String, StockRecord> stocks,
    StockCurrencies stockCurrencies,
    Broadcast<CurveHistory> curves,
    Holdings holdings,
    NavigableSet<LocalDate> openDates,
    List<LoadedTable> tables,
    List<Problem> problems) {
  /** Of the quotes that were read; the run's date if there are none. */
  public LocalDate firstBondDate() {
    return table(InputTable.BOND_QUOTES).summary().dates().stream().findFirst().orElse(date);
  }

  public LoadedTable table(InputTable wanted) {
    return tables.stream().filter(table -> table.table() == wanted).findFirst().orElseThrow();
  }
}
