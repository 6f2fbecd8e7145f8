package dev.tenkan.internal.jobs.price;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.console.RunSummary;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.result.BondTermsRow;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.Revisions;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.risk.Holdings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.storage.StorageLevel;

/** One run that values a date, from files to published tables: prices, and what builds on them. */
public final class RiskRun {
  /** Work on the prices. Making it refuses what it cannot do, so before any bond is priced. */
  public interface Part {
    /** Stages its tables, and gives its summary for the console. */
    String stage(ValuedBook book, Publication publication) throws IOException;

    /** Whether its summary comes before all others. */
    default boolean leads() {
      return false;
    }
  }

  /** A part that needs nothing stored, so that it can also answer a question without publishing. */
  public interface PurePart extends Part {
    /** Gives its summary for the console. */
    String compute(ValuedBook book, ResultSink tables) throws IOException;

    @Override
    default String stage(ValuedBook book, Publication publication) throws IOException {
      return compute(book, publication);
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
    Instruments instruments =
        held(job, market, need == MarketLoader.Need.PRICES ? Holdings.NONE : market.holdings());
    job.read(market);
    PortfolioTree tree = market.book().tree(market.date());
    Map.of("parents", tree.parents(), "currencies", tree.currencies())
        .forEach(
            (name, facts) -> {
              if (!facts.isEmpty()) {
                job.record().given(name, facts);
              }
            });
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
                  instruments.models(),
                  market,
                  job.settings().wantedKernel(),
                  StorageLevel.MEMORY_AND_DISK(),
                  job::report);
          if (writesPrices) {
            publication.stage(PriceRow.class, prices.rows());
            publication.stage(BondTermsRow.class, prices.terms());
            withdrawOutOfDate(job, market.date(), publication);
          }
          job.record().ran(prices.kernel());
          job.record().finished("price");
          StringBuilder summary =
              new StringBuilder(
                  RunSummary.ofPrices(
                      market.date(), market.universe().size(), prices.rows(), prices.kernel()));
          ValuedBook book = new ValuedBook(job, market, prices.instruments());
          for (Part part : parts) {
            summary.insert(part.leads() ? 0 : summary.length(), part.stage(book, publication));
          }
          warnOfWithdrawn(job, publication);
          return summary.toString();
        });
  }

  /** Reports what is wrong with a market and its holdings, and gives their models. */
  public static Instruments held(InputContext context, LoadedMarket market, Holdings holdings) {
    market.problems().forEach(context::report);
    holdings.problems().forEach(context::report);
    Instruments instruments = context.instruments(market, holdings.byInstrument().keySet());
    instruments.problems().forEach(context::report);
    instruments.unknown().forEach(id -> context.report(holdings.unknown(id)));
    return instruments;
  }

  /**
   * The tables of a date agree, as none stays that was made from another book than these prices.
   */
  private static void withdrawOutOfDate(Job job, LocalDate date, Publication publication)
      throws IOException {
    Revisions earlier = new Revisions(job.stored(), date);
    for (ResultTable table : ResultTable.OF_THE_BOOK) {
      // A what-if was made from the stored VaR, whatever it read itself.
      if (earlier.writerOf(table, job.name()).isPresent()
          && earlier
              .writerOf(
                  ResultTable.OF_THE_STORED_VAR.contains(table) ? ResultTable.VAR : table,
                  job.name())
              .filter(run -> !job.record().differencesFrom(run).changeTheBook())
              .isEmpty()) {
        publication.withdraw(table);
      }
    }
  }

  private static void warnOfWithdrawn(Job job, Publication publication) {
    Set<ResultTable> lost = new HashSet<>(publication.withdrawn());
    lost.removeAll(ResultTable.OF_THE_STORED_VAR);
    lost.remove(ResultTable.REVERSE_STRESS);
    if (!lost.isEmpty()) {
      job.report(
          Code.OUT_OF_DATE.warning(
              null,
              "the stored %s of this date came from other input or settings, and moved to the revisions; run nightly to write them anew"
                  .formatted(StringUtils.join(new TreeSet<>(lost), ", "))));
    }
  }
}
