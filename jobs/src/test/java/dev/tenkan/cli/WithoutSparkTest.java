package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenkan.internal.jobs.config.Preset;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.BondDescription;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.load.OneBond;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.BondModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutSparkTest {
  private static final Path SAMPLES = Run.HOME.resolve("data-samples");
  private static final Settings SETTINGS = Settings.load(Preset.PAPER, null, List.of());

  @TempDir Path scratch;

  private static Optional<OneBond> alone(Path data, String id) throws IOException {
    return OneBond.of(Folder.at(data.toString(), new Configuration()), SETTINGS, null, id);
  }

  private static void assertReadAlike(Path data, String id) throws IOException, UnvaluedException {
    SparkSession spark = SharedSpark.get();
    OneBond alone = alone(data, id).orElseThrow();
    OneBond onSpark =
        OneBond.of(
            new MarketLoader(
                    JavaSparkContext.fromSparkContext(spark.sparkContext()),
                    new DataFolder(spark, DataSource.at(data.toString(), spark), SETTINGS.format()),
                    SETTINGS,
                    1)
                .loadBond(null, id));
    assertThat(alone.date()).isEqualTo(onSpark.date());
    assertThat(alone.record().quotes()).isNotEmpty().isEqualTo(onSpark.record().quotes());
    assertThat(alone.problems()).isEqualTo(onSpark.problems());
    assertThat(description(alone)).contains(id).isEqualTo(description(onSpark));
  }

  private static String description(OneBond bond) throws UnvaluedException {
    BondModel model = BondModel.of(bond.record(), SETTINGS.valuation());
    return new BondDescription(model, model.mark(bond.curves(), bond.date(), warning -> {})).text();
  }

  @Test
  void aBondIsTheSameWithSparkAndWithout() throws IOException, UnvaluedException {
    assertReadAlike(SAMPLES, "CB001");
    assertReadAlike(Run.HOME.resolve("jobs/src/test/resources/format-1/lake"), "CB002");
  }

  @Test
  void aLakesFolderIsLeftToSpark() throws IOException {
    Files.createDirectories(scratch.resolve("bond_quotes/_delta_log"));
    assertThat(alone(scratch, "CB001")).isEmpty();
  }

  @Test
  void parquetWithDecimalsNeedsNoSpark() throws IOException, UnvaluedException {
    Path data = new SmallMarket().writeTo(scratch);
    Files.delete(data.resolve("bond_quotes.csv"));
    SharedSpark.get()
        .sql("select date'2026-03-31' as date, 'CB' as bond_id, 110.5BD as price")
        .write()
        .parquet(data.resolve("bond_quotes").toString());
    assertReadAlike(data, "CB");
  }

  @Test
  void aHaltedBondThatTakesItsSpreadFromAnotherNeedsNoSpark()
      throws IOException, UnvaluedException {
    SmallMarket market =
        new SmallMarket()
            .without("bonds", "(CB|ZERO),.*")
            .with(
                "bonds",
                "bond_id=CB currency=JPY maturity_date=2031-03-31 stock_id=S conversion_price=1000 issuer=I")
            .with("bonds", "bond_id=ZERO currency=JPY maturity_date=2030-03-30 issuer=I")
            .without("bond_quotes", "2026-0[23]-..,CB,.*");
    assertReadAlike(market.writeTo(scratch), "CB");
  }
}
