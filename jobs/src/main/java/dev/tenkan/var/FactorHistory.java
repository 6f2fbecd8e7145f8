package dev.tenkan.var;

import dev.tenkan.scenario.GapFiller;
import java.io.Serializable;

/**
 * The past changes of one risk factor, with NaN for a gap.
 *
 * @param owner the stock or the bond whose factor it is
 */
record FactorHistory(Kind kind, String currency, String owner, double[] changes)
    implements Serializable {

  /** Factors of one kind and currency move alike, and fill each other's gaps. */
  enum Kind {
    STOCK("stock"),
    VOLATILITY("volatility"),
    CONVERTIBLE_SPREAD("spread"),
    STRAIGHT_SPREAD("spread"),
    /** Of a bond whose volatility carries most of its moves. */
    RESIDUAL_BASIS("basis"),
    /** Of a bond that has no volatility from the market. */
    WHOLE_BASIS("basis"),
    /** Zeros, for a factor that the bond does not have. */
    NONE("");

    final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  String peerGroup() {
    return kind + " " + currency;
  }

  int gaps() {
    return GapFiller.gapsIn(changes);
  }
}
