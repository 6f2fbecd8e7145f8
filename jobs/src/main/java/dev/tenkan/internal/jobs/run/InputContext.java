package dev.tenkan.internal.jobs.run;

import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.InputWatch;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** For a stage that also reads input of its own. */
public interface InputContext extends StageContext {
  SparkSession session();

  InputWatch watch();

  /** Null for the job's default. */
  @Nullable LocalDate date();

  DataFolder openData() throws IOException;

  default MarketLoader loader() throws IOException {
    return new MarketLoader(spark(), openData(), settings(), tasks());
  }

  /** The market's bonds, and whatever else of it is held. */
  Instruments instruments(LoadedMarket market, Set<String> held);

  /** Records and shows what was read. */
  void read(List<LoadedTable> tables) throws IOException;
}
