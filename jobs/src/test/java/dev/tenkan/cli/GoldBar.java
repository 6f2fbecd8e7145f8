package dev.tenkan.cli;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.jobs.load.InstrumentSource;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.market.PeerGroup;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.problem.Problem;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A toy instrument with a kind of factor that the product does not know: an ounce of gold, priced
 * in yen.
 */
record GoldBar(NavigableMap<LocalDate, Double> prices, Fault fault) implements InstrumentModel {
  static final String ID = "BAR";
  static final FactorKind COMMODITY = new FactorKind("commodity", "commodity price", true);
  static final FactorId GOLD = FactorId.of(COMMODITY, "GOLD");

  enum Fault {
    NONE,
    BUG,
    NO_PRICE_IN_A_TAIL
  }

  private record Ounce(double unitValue, Fault fault) implements Mark {
    @Override
    public InstrumentProfile profile() {
      return new InstrumentProfile(ID, "bullion", "JPY", null, null, null, CreditLink.NONE);
    }

    @Override
    public List<FactorId> factors() {
      return List.of(GOLD);
    }

    @Override
    public Revaluer revaluer() {
      return new Revaluer() {
        @Override
        public double[] pnl(FactorMoves moves) {
          boolean isTail = moves.columns().isEmpty() && moves.size() > 1 && moves.size() < 100;
          return Arrays.stream(moves.levels(GOLD, unitValue))
              .map(price -> price - unitValue / (1 / (fault == Fault.BUG ? 0 : 1)))
              .map(pnl -> fault == Fault.NO_PRICE_IN_A_TAIL && isTail ? Double.NaN : pnl)
              .toArray();
        }

        @Override
        public boolean isCostly() {
          return fault == Fault.NO_PRICE_IN_A_TAIL;
        }
      };
    }
  }

  InstrumentSource source() {
    return (market, settings, held) ->
        new InstrumentSource.Found(
            Set.of(ID),
            Wire.parallelize(
                JavaSparkContext.fromSparkContext(SharedSpark.get().sparkContext()),
                List.<InstrumentModel>of(this),
                1),
            List.of());
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public Mark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings) {
    return new Ounce(prices.get(date), fault);
  }

  @Override
  public List<FactorHistory> pastMoves(CurveHistory market, LocalDate date, SampleDates samples) {
    return replayMoves(market, samples);
  }

  @Override
  public List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    return List.of(
        new FactorHistory(
            GOLD,
            ChangeScale.LOG,
            new PeerGroup("bullion", "JPY"),
            ends.changes(prices, Math::log)));
  }

  @Override
  public Realised realised(
      CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings) {
    double pnl = prices.get(to) - prices.get(from);
    return new Realised(
        Realised.Status.QUOTED,
        "JPY",
        prices.get(from),
        new PnlExplain(pnl, Map.of(COMMODITY, pnl), 0));
  }

  @Override
  public boolean isQuotedOn(LocalDate date) {
    return prices.containsKey(date);
  }
}
