package dev.tenkan.instrument;

import dev.tenkan.Internal;
import java.io.Serializable;

/**
 * What became of one unit of an instrument over a horizon.
 *
 * @param value at the start
 */
@Internal
public record Realised(Status status, String currency, double value, PnlExplain pnl)
    implements Serializable {
  /** Where the value at the end comes from. */
  public enum Status {
    QUOTED,
    MATURED,
    CALLED,
    /** It has no later quote, so it keeps its clean price. */
    UNQUOTED
  }

  public Realised times(double quantity) {
    return new Realised(status, currency, quantity * value, pnl.times(quantity));
  }
}
