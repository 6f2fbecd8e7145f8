package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckJobTest {
  @TempDir Path scratch;

  private static Set<String> found(Run run) {
    return run.rows("problems").stream()
        .filter(row -> row.text("code").matches("suspect.*|frozen.*|unknown_instrument"))
        .map(row -> row.text("code") + " " + row.text("id"))
        .collect(Collectors.toSet());
  }

  @Test
  void theSamplesAreClean() {
    Run run = Run.job("check", Run.HOME.resolve("data-samples"), scratch).expecting(0);
    assertThat(run.rows("problems")).isEmpty();
    assertThat(scratch.resolve("prices")).doesNotExist();
  }

  @Test
  void eachQuietMistakeIsFoundByCheckAndByNightly() {
    SmallMarket market =
        new SmallMarket()
            .holding("book", "CB", 100)
            .holding("book", "SPLIT", 1)
            .holding("book", "TYPO", 1)
            .without("curves", "2026-02-10.*")
            .with("curves", "date=2026-02-10 currency=JPY tenor_years=10 zero_rate_pct=0.02")
            .with("spreads", "date=2026-03-31 currency=USD rating=A spread_bp=1.5");
    Map.of("DEAR", "S", "STILL", "S", "DECIMAL", "S", "TERMS", "ADJUSTED")
        .forEach(
            (id, stock) ->
                market.with(
                    "bonds",
                    "bond_id=%s currency=JPY maturity_date=2030-01-01 rating=A stock_id=%s conversion_price=1000"
                        .formatted(id, stock)));
    market
        .with("bond_quotes", "date=2026-03-31 bond_id=DEAR price=1050")
        .with("bond_quotes", "date=2026-03-31 bond_id=DECIMAL vol_pct=0.3")
        .with("bonds", "bond_id=DEBT currency=JPY maturity_date=2030-01-01")
        .with("bond_quotes", "date=2026-03-31 bond_id=DEBT price=0.97");
    for (int back = 9; back >= 0; back--) {
      LocalDate date = SmallMarket.TODAY.minusDays(back);
      int close = (back > 4 ? 2000 : 1000) + back;
      market
          .with("stock_quotes", "date=%s stock_id=SPLIT close=%d".formatted(date, close))
          .with(
              "stock_quotes",
              "date=%s stock_id=ADJUSTED close=%d adjusted_close=%d"
                  .formatted(date, close, 1000 + back))
          .with("bond_quotes", "date=%s bond_id=TERMS vol_pct=30".formatted(date))
          .with("bond_quotes", "date=%s bond_id=STILL price=115".formatted(date));
    }
    Run check = market.run("check", scratch).expecting(3);
    assertThat(found(check))
        .containsExactlyInAnyOrder(
            "suspect_unit JPY",
            "suspect_unit USD",
            "suspect_unit DECIMAL",
            "suspect_split SPLIT",
            "suspect_split TERMS",
            "suspect_price DEAR",
            "suspect_price DEBT",
            "frozen_quote STILL",
            "unknown_instrument TYPO");
    assertThat(check.row("problems", "code=suspect_unit", "id=JPY").text("message"))
        .contains("2026-02-10", "percent");
    Set<String> expected = found(check);
    assertThat(found(market.run("nightly", scratch, "var.scenarios=10").expecting(3)))
        .isEqualTo(expected);
  }
}
