package dev.tenkan.internal.derivative;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A contract on one date. Its P&amp;L is the change of its formula, so any basis stays.
 *
 * @param own the level of the contract's own factor, if it has one
 * @param underlying the bond that it is written on
 */
record ContractMark(
    InstrumentProfile profile,
    LocalDate date,
    LocalDate expiry,
    double unitValue,
    List<FactorId> factors,
    double own,
    Formula formula,
    @Nullable Mark underlying)
    implements Mark {
  /** What one unit is worth. */
  interface Formula extends Serializable {
    /**
     * On a date up to its expiry, in each scenario, with what it pays from the mark's date until
     * then.
     */
    double[] values(LocalDate date, FactorMoves moves);

    /** Likewise, given the P&amp;L of a unit of its bond. */
    default double[] values(LocalDate date, FactorMoves moves, double[] ofBond) {
      return values(date, moves);
    }

    /** Likewise, on the mark's date; null where the event does not concern it. */
    default double @Nullable [] after(IssuerEvent event, FactorMoves moves) {
      return null;
    }

    /** Relative to a plain convertible's. */
    default double cost() {
      return 0.05;
    }
  }

  /** The formula of a contract on a bond. */
  interface OnBond extends Formula {
    @Override
    double[] values(LocalDate date, FactorMoves moves, double[] ofBond);

    @Override
    default double[] values(LocalDate date, FactorMoves moves) {
      return values(date, moves, new double[moves.size()]);
    }
  }

  @Override
  public double spread() {
    return underlying != null
        ? underlying.spread()
        : factors.contains(FactorId.of(FactorKind.CREDIT, profile.id())) ? own : 0;
  }

  @Override
  public double lifeYears() {
    return underlying == null ? Contract.years(date, expiry) : underlying.lifeYears();
  }

  @Override
  public double cost() {
    return underlying == null ? formula.cost() : underlying.cost();
  }

  @Override
  public Revaluer revaluer() {
    return revaluer(underlying == null ? moves -> new double[moves.size()] : underlying.revaluer());
  }

  /** Takes that of its bond. */
  Revaluer revaluer(Revaluer bond) {
    double today = formula.values(date, FactorMoves.NONE)[0];
    return new Revaluer() {
      @Override
      public double[] pnl(FactorMoves moves) {
        return pnlAgedTo(date, moves);
      }

      @Override
      public double[] pnlAgedTo(LocalDate horizon, FactorMoves moves) {
        LocalDate aged = horizon.isAfter(expiry) ? expiry : horizon;
        return changes(formula.values(aged, moves, bond.pnlAgedTo(aged, moves)));
      }

      @Override
      public Revaluer quickestFor(FactorMoves trials) {
        return underlying == null ? this : revaluer(bond.quickestFor(trials));
      }

      @Override
      public double[] pnlAfter(IssuerEvent event, FactorMoves moves) {
        double[] values = formula.after(event, moves);
        return changes(
            values == null ? formula.values(date, moves, bond.pnlAfter(event, moves)) : values);
      }

      @Override
      public double[] deltaPnl(FactorMoves moves) {
        double delta = Sensitivities.delta(ContractMark.this, this);
        double[] pnl =
            moves.levels(
                FactorId.of(FactorKind.STOCK, Objects.requireNonNullElse(profile.stockId(), "")),
                1);
        Arrays.setAll(pnl, i -> delta * (pnl[i] - 1));
        return pnl;
      }

      private double[] changes(double[] values) {
        Arrays.setAll(values, i -> values[i] - today);
        return values;
      }
    };
  }
}
