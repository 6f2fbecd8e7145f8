package dev.tenkan.internal.valuation.marks;

import dev.tenkan.bond.Conventions;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bond calibrated to its quote.
 *
 * @param parityIsFloor whether scenarios keep it from falling further under parity
 */
public record BondMark(
    InstrumentProfile profile,
    Pricer pricer,
    Calibration calibration,
    LocalDate quoteDate,
    Stated stated,
    boolean parityIsFloor)
    implements Mark {
  /**
   * What is known of it before its quote implies anything.
   *
   * @param volatility the reference
   * @param rating whose curve gave the spread, if one did
   * @param isOwnSpread whether its own quote gave the spread
   * @param recovery the share of face that a default leaves
   */
  public record Stated(
      double volatility,
      double spread,
      @Nullable String rating,
      boolean isOwnSpread,
      double recovery)
      implements Serializable {
    Stated recovering(double share) {
      return new Stated(volatility, spread, rating, isOwnSpread, share);
    }
  }

  /** Prices are for this much face. */
  public static final double FACE = 100;

  @Override
  public double unitValue() {
    return calibration.dirtyValue() / FACE;
  }

  @Override
  public List<FactorId> factors() {
    List<FactorId> factors = new ArrayList<>();
    InstrumentProfile.Stock stock = profile.stock();
    if (stock != null) {
      factors.add(FactorId.of(FactorKind.STOCK, stock.id()));
      FactorId.between(stock.currency(), currency()).ifPresent(factors::add);
      factors.add(own(FactorKind.VOL));
    }
    profile.link().factor().filter(id -> !factors.contains(id)).ifPresent(factors::add);
    if (!isRiskFree()) {
      factors.add(own(FactorKind.CREDIT));
    }
    factors.add(own(FactorKind.BASIS));
    factors.addAll(FactorId.nodesOf(currency(), calibration.market().curve()));
    return factors;
  }

  @Override
  public Revaluer revaluer() {
    return new BondRevaluer(this);
  }

  @Override
  public double spread() {
    return calibration.market().spread();
  }

  @Override
  public double lifeYears() {
    return calibration.bond().yearsTo(calibration.bond().maturity());
  }

  @Override
  public double cost() {
    ResolvedBond bond = calibration.bond();
    // The chance of a reset takes a second rollback.
    double rollbacks = pricer.withChoicesOf(bond).issuerResets().isEmpty() ? 1 : 2;
    return bond.isConvertible()
        ? rollbacks * (1 + 0.1 * Math.min(3, bond.rights().size()) + 0.4 * bond.jumps().size())
        : Mark.super.cost();
  }

  /** With the stated recovery, and with puts that are paid. */
  public ResolvedBond statedBond() {
    ResolvedBond bond = calibration.bond();
    return bond.with(bond.issuer().recovering(stated.recovery).payingPuts(1));
  }

  /** At the reference volatility and the stated spread. */
  public MarketState statedMarket() {
    return calibration.market().withVolatility(stated.volatility).withSpread(stated.spread);
  }

  public boolean isRiskFree() {
    return calibration.bond().terms().has(Conventions.RiskFree.class);
  }

  FactorId own(FactorKind kind) {
    return FactorId.of(kind, profile.id());
  }
}
