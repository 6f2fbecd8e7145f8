package dev.tenkan.internal.instrument;

import dev.tenkan.internal.market.FactorId;
import java.io.Serializable;
import java.util.List;

/**
 * One unit of an instrument on one date: a share, or one unit of face. It holds no history, so it
 * is cheap to send to a task.
 */
public interface Mark extends Serializable {
  InstrumentProfile profile();

  /** The market value, with any accrued interest. */
  double unitValue();

  /** What it needs from the market: every factor that can move its value. */
  List<FactorId> factors();

  Revaluer revaluer();

  /** Of the value, and of the P&amp;L. */
  default String currency() {
    return profile().currency();
  }

  /** The level of its credit factor, if it has one. */
  default double spread() {
    return 0;
  }

  /** The years until it, or the bond that it is written on, ends. */
  default double lifeYears() {
    return 0;
  }

  /**
   * Roughly how long a revaluation takes, where a plain convertible's is 1. Tasks are balanced by
   * it.
   */
  default double cost() {
    return 0.05;
  }
}
