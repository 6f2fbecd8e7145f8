package dev.tenkan.internal.jobs.price;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.result.BondTermsRow;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.DefaultedBondModel;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.pricing.Kernel;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Every instrument marked, and each bond's row of {@code prices}.
 *
 * @param kernel vector only if every executor ran it
 */
public record PriceStage(
    JavaRDD<Marked> instruments, List<PriceRow> rows, List<BondTermsRow> terms, Kernel kernel) {
  /** A bond's row, with the kernel of its executor, which may lack what the driver has. */
  private record BondPrice(PriceRow row, @Nullable BondTermsRow terms, Kernel kernel)
      implements Serializable {}

  private record Priced(Marked marked, @Nullable BondPrice price) implements Serializable {}

  public static PriceStage run(
      JavaRDD<InstrumentModel> models,
      LoadedMarket market,
      Kernel wanted,
      StorageLevel level,
      Consumer<Problem> problems) {
    Shared<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    JavaRDD<Priced> priced =
        SparkStages.settle(
            models.map(
                model ->
                    Outcome.of(
                        model.id(), warnings -> price(model, curves.value(), date, warnings))),
            level,
            problems);
    List<BondPrice> prices =
        Wire.collect(priced.flatMap(one -> Stream.ofNullable(one.price).iterator()));
    boolean fellBack = prices.stream().anyMatch(price -> price.kernel != wanted);
    if (fellBack) {
      problems.accept(
          Code.SCALAR_KERNEL.warning(
              null,
              "the slower scalar kernel ran, as an executor lacks --add-modules=jdk.incubator.vector, the optimising compiler C2, or a processor with vectors and fused multiply-add; on Spark 3.5, add that option to spark.executor.extraJavaOptions"));
    }
    return new PriceStage(
        priced.map(Priced::marked),
        prices.stream().map(BondPrice::row).toList(),
        prices.stream().flatMap(price -> Stream.ofNullable(price.terms)).toList(),
        fellBack ? Kernel.SCALAR : wanted);
  }

  private static Priced price(
      InstrumentModel model, CurveHistory curves, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    if (model instanceof DefaultedBondModel defaulted && defaulted.hasDefaulted(date)) {
      DefaultedBondModel.Claim claim = defaulted.claim(curves, date, warnings);
      return new Priced(
          new Marked(model, claim, null),
          new BondPrice(PriceRow.of(defaulted, claim), null, defaulted.alive().pricer().kernel()));
    }
    if (!((model instanceof DefaultedBondModel later ? later.alive() : model)
        instanceof BondModel bond)) {
      return new Priced(new Marked(model, model.mark(curves, date, warnings), null), null);
    }
    BondMark mark = bond.mark(curves, date, warnings);
    warnOfCashCall(bond.spec(), mark.calibration().bond(), warnings);
    PriceRow row = PriceRow.of(bond, mark);
    return new Priced(
        new Marked(model, mark, row.inMoney(mark)),
        new BondPrice(row, BondTermsRow.of(bond.spec(), mark), mark.pricer().kernel()));
  }

  /** It is usually a slip of a few days in the dates. */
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
          "a call opens before conversion starts on "
              + conversion.start()
              + (bond.rights().stream()
                      .anyMatch(
                          right ->
                              right instanceof Clause.Call
                                  && right.window().start().isBefore(conversion.start())
                                  && right.trigger() == null)
                  ? ", so it can be called for cash"
                  : ", and is taken to wait until then")
              + "; check the dates";
      warnings.accept(Code.CALL_BEFORE_CONVERSION.warning(spec.id(), message).at(spec.origin()));
    }
  }
}
