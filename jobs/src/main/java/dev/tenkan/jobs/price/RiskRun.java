package dev.tenkan.jobs.price;

import dev.tenkan.Internal;
import dev.tenkan.jobs.console.RunSummary;
import dev.tenkan.jobs.load.Instruments;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.MarketLoader;
import dev.tenkan.jobs.result.PriceRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.risk.Holdings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/** One run that values a date, from files to published tables: prices, and what builds on them. */
@Internal
public final class RiskRun {
  /** Work on the prices. Making it refuses what it cannot do, so before any bond is priced. */
  public interface Part {
    /** Stages its tables, and gives its summary for the console. */
    String stage(JavaRDD<Marked> instruments, Publication publication) throws IOException;

    /** Whether its summary comes before all others. */
    default boolean leads() {
      return false;
    }
  }

  /** Makes a part for one market. */
  public interface PartMaker {
    Part make(Job job, LoadedMarket market) throws IOException;
  }

  private RiskRun() {}

  public static void run(
      Job job, MarketLoader.Need need, boolean writesPrices, List<PartMaker> makers)
      throws IOException {
    LoadedMarket market = job.loader().load(job.date(), need);
    market.problems().forEach(job::report);
    Holdings holdings = need == MarketLoader.Need.PRICES ? Holdings.NONE : market.holdings();
    holdings.problems().forEach(job::report);
    Instruments instruments = job.instruments(market, holdings.byInstrument().keySet());
    instruments.problems().forEach(job::report);
    instruments.unknown().forEach(id -> job.report(holdings.unknown(id)));
    job.read(market.tables());
    Map<String, String> parents = market.book().tree(market.date()).parents();
    if (!parents.isEmpty()) {
      job.record().given("parents", parents);
    }
    List<Part> parts = new ArrayList<>();
    for (PartMaker maker : makers) {
      parts.add(maker.make(job, market));
    }
    job.publish(
        market.date(),
        publication -> {
          job.progress(
              "Pricing the %,d bonds of %s".formatted(market.universe().size(), market.date()));
          PriceStage prices =
              PriceStage.run(
                  instruments.models(), market, job.settings().wantedKernel(), job::report);
          if (writesPrices) {
            publication.stage(PriceRow.class, prices.rows());
          }
          job.record().ran(prices.kernel());
          job.record().finished("price");
          StringBuilder summary =
              new StringBuilder(
                  RunSummary.ofPrices(
                      market.date(), market.universe().size(), prices.rows(), prices.kernel()));
          for (Part part : parts) {
            summary.insert(
                part.leads() ? 0 : summary.length(), part.stage(prices.instruments(), publication));
          }
          return summary.toString();
        });
  }
}
