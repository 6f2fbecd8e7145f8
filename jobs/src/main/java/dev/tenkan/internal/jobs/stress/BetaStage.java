package dev.tenkan.internal.jobs.stress;

import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.stress.IndexBetas;
import dev.tenkan.internal.stress.StressSettings;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Works out every stock's growth in each move of some indices, over the window of the VaR. */
final class BetaStage {
  private BetaStage() {}

  static Map<Map<String, Double>, Map<String, Double>> growths(
      StageContext context, LoadedMarket market, StressSettings stress) {
    Map<Map<String, Double>, Map<String, Double>> growths = new HashMap<>();
    for (Map<String, Double> moves : stress.indexMoves()) {
      SampleDates samples =
          context
              .settings()
              .var()
              .window()
              .samples(market.date(), market.quotedDates(market.holdings().byInstrument().keySet()))
              .on(market.calendars());
      StockCurrencies currencies = market.stockCurrencies();
      JavaPairRDD<String, double[]> returns =
          market
              .stocks()
              .mapValues(
                  stock -> stock.logReturns(currencies.of(stock).orElse(""), samples).changes());
      IndexBetas betas =
          new IndexBetas(
              moves, Wire.collectAsMap(returns.filter(stock -> moves.containsKey(stock._1()))));
      betas
          .returns()
          .forEach(
              (index, own) -> {
                if (betas.usable(own).length < IndexBetas.ENOUGH_RETURNS) {
                  context.report(
                      Code.SHORT_HISTORY.warning(
                          index,
                          "it has only %d past changes, so betas to it are drawn towards 1"
                              .formatted(betas.usable(own).length)));
                }
              });
      growths.put(
          moves,
          Wire.collectAsMap(
              returns.mapToPair(
                  stock -> new Tuple2<>(stock._1(), betas.growth(stock._1(), stock._2())))));
    }
    return growths;
  }
}
