package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.api.Bond;
import dev.tenkan.api.Book;
import dev.tenkan.api.Tenkan;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API that opens a book once. */
class OpenBookTest {
  @TempDir Path scratch;

  private final SmallMarket market =
      new SmallMarket().holding("p", "CB", 1_000_000).holding("p", "S", -300);

  private static double total(Dataset<Row> table, String column, String condition) {
    return table
        .where("instrument_id IS NULL AND " + condition)
        .select(column)
        .first()
        .getDouble(0);
  }

  @Test
  void itAnswersAsTheJobsDoAndReadsOnlyOnce() throws IOException {
    Run night =
        market.run("nightly", scratch, "var.scenarios=200", "var.observations=40").expecting(0);
    int cached = SharedSpark.get().sparkContext().getPersistentRDDs().size();
    try (Book book =
        Tenkan.open(
            SharedSpark.get(),
            "--data",
            scratch.resolve("data").toString(),
            "--set",
            "var.scenarios=200",
            "--set",
            "var.observations=40")) {
      FileUtils.deleteDirectory(scratch.resolve("data").toFile());

      assertThat(total(book.var(), "var", "method = 'monte_carlo' AND factor = 'all'"))
          .isEqualTo(night.risk("p", "all").number("var"));
      double fall = night.row("stress", "scenario=stocks_down_30", "instrument_id=").number("pnl");
      assertThat(
              total(book.stress(List.of(Map.of("name", "crash", "stock-pct", -30))), "pnl", "true"))
          .isEqualTo(fall);
      assertThat(book.revalue(Map.of("stock:S", new double[] {Math.log(0.7)})).get("p")[0])
          .isCloseTo(fall, withinPercentage(1e-9));
      Row flat =
          book.whatIf(List.of(new Book.Trade("p", "CB", -1_000_000), new Book.Trade("p", "S", 300)))
              .first();
      assertThat(flat.<Double>getAs("var_after")).isZero();
      assertThat(book.hedge("p", List.of("S")).first().<Double>getAs("quantity")).isNegative();
      assertThatThrownBy(() -> book.table("runs"))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no table runs");
    }
    assertThat(SharedSpark.get().sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
  }

  @Test
  void aBondWithoutSparkHasThePriceOfTheJob() {
    market.without("curves", ".*,10,.*");
    Run.Line job = market.run("price", scratch).expecting(0).price("CB");
    Bond bond =
        new Bond(
            Map.of(
                "maturity_date",
                LocalDate.of(2031, 3, 31),
                "coupon_pct",
                1,
                "conversion_price",
                1000),
            List.of(
                Map.of(
                    "type",
                    "call",
                    "start_date",
                    "2028-03-31",
                    "end_date",
                    "2031-03-31",
                    "price",
                    100,
                    "trigger_pct",
                    130)));
    Bond.Price price =
        bond.price(
            Map.of(
                "date",
                "2026-03-31",
                "close",
                1000,
                "vol_pct",
                30,
                "spread_bp",
                200,
                "rate_pct",
                1,
                "dividend_yield_pct",
                0.75,
                "borrow_pct",
                0.25));

    assertThat(List.of("model_price", "delta", "vega"))
        .allSatisfy(
            column -> assertThat(price.get(column)).isCloseTo(job.number(column), within(1e-9)));
  }
}
