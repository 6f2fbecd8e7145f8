package dev.tenkan.jobs.var;

import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.RiskFactor;
import java.io.Serializable;

/**
 * The past changes of one risk factor, with NaN for a gap.
 *
 * @param owner the stock or the bond whose factor it is
 */
public record FactorHistory(Kind kind, String currency, String owner, double[] changes)
    implements Serializable {

  /** Factors of one kind and currency move alike, and fill each other's gaps. */
  public enum Kind {
    STOCK("stock", "stock"),
    VOLATILITY("volatility", "vol"),
    CONVERTIBLE_SPREAD("spread", "credit"),
    STRAIGHT_SPREAD("spread", "credit"),
    /** Of a bond whose volatility carries most of its moves. */
    RESIDUAL_BASIS("basis", "basis"),
    /** Of a bond that has no volatility from the market. */
    WHOLE_BASIS("basis", "basis"),
    /** Zeros, for a factor that the bond does not have. */
    NONE("", "");

    final String noun;
    private final String prefix;

    Kind(String noun, String prefix) {
      this.noun = noun;
      this.prefix = prefix;
    }
  }

  RiskFactor filledAs(double[] whole) {
    return new RiskFactor(kind.prefix + ":" + owner, whole);
  }

  String peerGroup() {
    return kind + " " + currency;
  }

  int gaps() {
    return GapFiller.gapsIn(changes);
  }
}
