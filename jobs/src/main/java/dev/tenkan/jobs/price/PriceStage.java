package dev.tenkan.jobs.price;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.BondRecord;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.result.PriceRow;
import dev.tenkan.jobs.run.BondMarker;
import dev.tenkan.jobs.run.CalibrationCache;
import dev.tenkan.jobs.run.Mark;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Kernel;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Every bond of the universe, calibrated, with its Greeks.
 *
 * @param kernel vector only if every executor ran it
 */
record PriceStage(JavaRDD<PricedBond> bonds, List<PriceRow> rows, Kernel kernel) {

  static PriceStage run(LoadedMarket market, Settings settings, Consumer<Problem> problems) {
    Broadcast<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    JavaRDD<PricedBond> bonds =
        Outcome.settle(
            market
                .bonds()
                .map(
                    bond ->
                        Outcome.of(
                            bond.spec().id(),
                            warnings -> price(bond, date, curves.value(), settings, warnings))),
            problems);
    List<Tuple2<PriceRow, Kernel>> priced =
        bonds.map(bond -> new Tuple2<>(bond.row(), bond.kernel())).collect();
    boolean fellBack = priced.stream().anyMatch(bond -> bond._2() != settings.wantedKernel());
    if (fellBack) {
      problems.accept(
          Code.SCALAR_KERNEL.warning(
              null,
              "the slower scalar kernel ran, as an executor lacks SIMD or --add-modules=jdk.incubator.vector"));
    }
    return new PriceStage(
        bonds,
        priced.stream().map(Tuple2::_1).toList(),
        fellBack ? Kernel.SCALAR : settings.wantedKernel());
  }

  private static PricedBond price(
      BondRecord record,
      LocalDate date,
      CurveHistory curves,
      Settings settings,
      Consumer<Problem> warnings)
      throws UnvaluedException {
    Mark mark = BondMarker.today(settings, curves, record, date, new CalibrationCache(), warnings);
    Calibration today = mark.calibration();
    warnOfCashCall(record.spec(), today.bond(), warnings);
    Pricer pricer = record.spec().pricer(settings.pricer());
    Valuer valuer = pricer.valuer(today.bond());
    PriceRow row =
        new PriceRow(
            record.spec().id(),
            record.spec().name(),
            record.spec().currency(),
            mark.quoteDate(),
            today,
            valuer.dirtyBondFloor(today.market()),
            valuer.greeks(today.market()),
            pricer.model(),
            pricer.model() == Model.HAZARD
                ? today.dirtyValue() - pricer.valueOnDefault(today.bond(), today.market())
                : null);
    return new PricedBond(record, mark, row, settings.pricer().kernel());
  }

  /** It is priced as written, but is usually a slip of a few days in the dates. */
  private static void warnOfCashCall(BondSpec spec, ResolvedBond bond, Consumer<Problem> warnings) {
    Window conversion = spec.terms().conversion();
    if (conversion != null
        && conversion.start().isAfter(bond.date())
        && spec.terms().clauses(Clause.Call.class).stream()
            .map(Clause.Call::window)
            .anyMatch(
                call ->
                    call.start().isBefore(conversion.start())
                        && !call.end().isBefore(bond.date()))) {
      String message =
          "it can be called for cash before conversion starts on "
              + conversion.start()
              + "; check the dates";
      warnings.accept(Code.CALL_BEFORE_CONVERSION.warning(spec.id(), message).at(spec.origin()));
    }
  }
}
