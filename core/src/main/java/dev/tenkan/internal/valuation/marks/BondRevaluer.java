package dev.tenkan.internal.valuation.marks;

import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.CarryShock;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reprices a bond in full, as in Ootake, Oda and Yoshiba (1998), section 2(3). For 100 of face,
 *
 * <pre>P&amp;L = max(−V, M(moved market) − M(today's market) + coupons + b P)</pre>
 *
 * <p>where M is the model's price, V and P are the bond's value with and without accrued interest,
 * and b is the move of its basis. The floor is there because, with a negative basis, the model
 * could fall by more than the bond is worth. {@link BondBounds} has the other floors.
 */
final class BondRevaluer implements Revaluer {
  private @Nullable QuickRevaluers quicker;

  /** The mark's own, or one with a coarser lattice. */
  private final Pricer lattice;

  private final BondMark mark;
  private double todaysPrice = Double.NaN;
  private final Calibration today;
  private final BondBounds bounds;
  private final Map<LocalDate, Valuer> valuers = new HashMap<>();

  BondRevaluer(BondMark mark) {
    this(mark, mark.pricer());
  }

  BondRevaluer(BondMark mark, Pricer lattice) {
    this.mark = mark;
    this.lattice = lattice;
    today = mark.calibration();
    bounds = new BondBounds(mark);
  }

  @Override
  public double[] pnl(FactorMoves moves) {
    return pnlAgedTo(today.bond().date(), moves);
  }

  @Override
  public double[] pnlAgedTo(LocalDate horizon, FactorMoves moves) {
    return pnlAgedTo(horizon, moves, levels -> new double[moves.size()]);
  }

  /** With a correction, for a unit of face, that comes before the bounds. */
  double[] pnlAgedTo(
      LocalDate horizon, FactorMoves moves, Function<MovedMarket, double[]> correction) {
    LocalDate date = today.bond().ageableUntil(horizon);
    MovedMarket moved = MovedMarket.of(mark, moves);
    double[] changes = changes(date, moved);
    double[] growths = mark.profile().link().growths(moves);
    double paid = today.bond().couponsPaidBy(date);
    double[] pnl = correction.apply(moved);
    for (int i = 0; i < pnl.length; i++) {
      int scenario = i;
      double change =
          bounds.change(
              changes[i] + BondMark.FACE * pnl[i] - paid,
              moved.parities()[i],
              growths[i],
              () -> changeWithoutStock(date, moves.at(scenario)) - paid);
      pnl[i] = Math.max(change + paid, -today.dirtyValue()) / BondMark.FACE;
    }
    return pnl;
  }

  private double changeWithoutStock(LocalDate date, FactorMoves one) {
    return changes(date, MovedMarket.of(mark, one.without(FactorKind.STOCK)))[0];
  }

  /** Of the model's price and the basis, with the coupons up to a date. */
  private double[] changes(LocalDate date, MovedMarket moved) {
    double[] changes = modelChanges(date, moved);
    double[] basis = moved.moves().levels(mark.own(FactorKind.BASIS), 0);
    double price = today.cleanValue();
    for (int i = 0; i < changes.length; i++) {
      changes[i] += basis[i] * price;
    }
    return changes;
  }

  @Override
  public boolean isCostly() {
    return today.bond().isConvertible() && lattice.model() != Model.SIMPLE;
  }

  @Override
  public Revaluer quickestFor(FactorMoves trials) {
    if (quicker == null) {
      quicker = new QuickRevaluers(mark, this);
    }
    return quicker.quickestFor(trials);
  }

  @Override
  public double[] pnlAfter(IssuerEvent event, FactorMoves moves) {
    if (mark.isRiskFree()) {
      return pnl(moves);
    } else if (event instanceof IssuerEvent.Recovery stated) {
      return withRecovery(stated.recovery(), moves);
    } else if (event instanceof IssuerEvent.Takeover && !today.bond().isConvertible()) {
      return pnl(moves);
    }
    return Arrays.stream(MovedMarket.of(mark, moves).parities())
        .map(
            parity ->
                ((event instanceof IssuerEvent.Default defaulted
                            ? bounds.recovered(
                                Objects.requireNonNullElse(
                                    defaulted.recovery(), mark.stated().recovery()),
                                parity)
                            : takenOver(parity))
                        - today.dirtyValue())
                    / BondMark.FACE)
        .toArray();
  }

  private double takenOver(double parity) {
    ResolvedBond bond = today.bond();
    Clause.Mandatory mandatory = bond.mandatory();
    double accreted = bond.terms().accretedOn(bond.date());
    double par =
        mandatory != null ? mandatory.proceeds(parity) : accreted > 0 ? accreted : BondMark.FACE;
    return Math.max(par + bond.accrued(), bond.terms().sharesMadeWhole(parity, bond.date()));
  }

  /** The spread is the default rate times the loss, so it changes with the recovery. */
  private double[] withRecovery(double recovery, FactorMoves moves) {
    ResolvedBond bond = today.bond();
    MarketState market = today.market();
    double before = mark.pricer().recovery(bond);
    // A quote that doubts the stated recovery doubts this one as much.
    double after =
        before < mark.stated().recovery() ? recovery * before / mark.stated().recovery() : recovery;
    MarketState moved = market.withSpread(market.spread() * (1 - after) / (1 - before));
    ResolvedBond stated = bond.with(bond.issuer().recovering(after));
    double price = mark.pricer().dirtyPrice(stated, moved);
    double change = price - todaysPrice();
    Calibration fitted =
        new Calibration(stated, moved, today.status(), price, today.dirtyValue() + change, false);
    return Arrays.stream(
            new BondMark(
                    mark.profile(),
                    mark.pricer(),
                    fitted,
                    mark.quoteDate(),
                    mark.stated().recovering(recovery),
                    mark.parityIsFloor())
                .revaluer()
                .pnl(moves))
        .map(pnl -> Math.max(-mark.unitValue(), pnl + change / BondMark.FACE))
        .toArray();
  }

  /** On this lattice. A value without a quote is from a finer one. */
  private double todaysPrice() {
    if (Double.isNaN(todaysPrice)) {
      todaysPrice =
          today.dirtyQuote() == null || !lattice.equals(mark.pricer())
              ? valuer(today.bond().date()).dirtyPrice(today.market())
              : today.dirtyModelPrice();
    }
    return todaysPrice;
  }

  private Valuer valuer(LocalDate date) {
    return valuers.computeIfAbsent(date, key -> lattice.valuer(today.bond().agedTo(date)));
  }

  /** The paper's simple method: the change in parity times the delta of its closed form. */
  @Override
  public double[] deltaPnl(FactorMoves moves) {
    double delta = Pricer.of(Model.SIMPLE).valuer(today.bond()).delta(today.market());
    double[] pnl = MovedMarket.of(mark, moves).parities();
    Arrays.setAll(pnl, i -> delta * (pnl[i] - today.market().parity()) / BondMark.FACE);
    return pnl;
  }

  private double[] modelChanges(LocalDate date, MovedMarket moved) {
    FactorMoves moves = moved.moves();
    CarryShock carry = CarryShock.of(moves, mark.profile().stockId());
    Circumstances known = today.bond().circumstances();
    MarketState base = today.market();
    MarketState market =
        new MarketState(
            base.parity(),
            base.volatility(),
            base.stockYield() + carry.extraYield(known.dividendYield()),
            base.spread(),
            base.curve());
    Optional<FactorMoves.CurveShifts> shifts = moves.shifts(mark.currency(), market.curve());
    // What is not set stays as it is, which lets the pricer share work between scenarios.
    MarketScenarios scenarios =
        shifts
            .map(curve -> withShifts(market, curve, moves.size()))
            .orElseGet(() -> new MarketScenarios(market, moves.size()));
    boolean isMoved = shifts.isPresent() || !carry.equals(CarryShock.NONE);
    isMoved |= setIfMoved(moved.parities(), market.parity(), scenarios::parities);
    isMoved |= setIfMoved(moved.volatilities(), market.volatility(), scenarios::volatilities);
    isMoved |= setIfMoved(moved.spreads(), market.spread(), scenarios::spreads);
    ResolvedBond bond = today.bond();
    if (!isMoved && date.equals(bond.date())) {
      return new double[moves.size()];
    }
    double cost = todaysPrice() - bond.couponsPaidBy(date);
    Valuer valuer =
        carry.dividends() == 1
            ? valuer(date)
            : lattice.valuer(
                bond.terms().resolve(date, known.withDividendsTimes(carry.dividends())));
    double[] changes = valuer.dirtyPrices(scenarios);
    for (int i = 0; i < changes.length; i++) {
      changes[i] -= cost;
    }
    return changes;
  }

  /** A shock may bend the curve between its nodes, and the curve then gets those nodes too. */
  private static MarketScenarios withShifts(
      MarketState market, FactorMoves.CurveShifts shifts, int size) {
    TenorCurve curve = market.curve();
    if (shifts.tenors().length > curve.size()) {
      curve =
          new TenorCurve(
              shifts.tenors(), Arrays.stream(shifts.tenors()).map(curve::rateAt).toArray());
    }
    return new MarketScenarios(market.withCurve(curve), size).rateShifts(shifts.byNode());
  }

  private static boolean setIfMoved(double[] levels, double today, Consumer<double[]> column) {
    for (double level : levels) {
      if (level != today) {
        column.accept(levels);
        return true;
      }
    }
    return false;
  }
}
