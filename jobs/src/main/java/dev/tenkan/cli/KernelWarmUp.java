package dev.tenkan.cli;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.time.LocalDate;

/**
 * Prices a made-up bond on a spare core while Spark starts. Until the JVM has compiled them, the
 * vector loops are a hundred times slower, which would cost the first prices a second or two.
 */
final class KernelWarmUp {
  private static final int ROLLBACKS = 30;

  private KernelWarmUp() {}

  static void start(Pricer pricer) {
    Thread thread = new Thread(() -> run(pricer.withSteps(Pricer.DEFAULT_STEPS)), "tenkan-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run(Pricer pricer) {
    LocalDate today = LocalDate.EPOCH;
    LocalDate maturity = today.plusYears(5);
    Valuer valuer =
        pricer.valuer(
            BondTerms.maturing(maturity)
                .coupon(1, 1)
                .convertible(new Window(today, maturity))
                .clause(new Clause.Call(new Window(today.plusYears(1), maturity), 100, 130.0))
                .clause(new Clause.Put(new Window(today.plusYears(3), maturity), 100, 70.0))
                .build()
                .resolve(today));
    for (int round = 0; round < ROLLBACKS && pricer.hasLattice(); round++) {
      valuer.dirtyPrice(new MarketState(70 + 2 * round, 0.3, 0.01, 0.03, TenorCurve.flat(0.02)));
    }
  }
}
