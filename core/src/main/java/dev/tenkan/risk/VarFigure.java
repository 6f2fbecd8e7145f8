package dev.tenkan.risk;

import dev.tenkan.Internal;
import java.io.Serializable;

/** What is added up over positions for one measure. */
@Internal
public sealed interface VarFigure extends Serializable {
  /** The P&amp;L in each scenario. */
  record Pnl(Measure measure) implements VarFigure {}

  /**
   * Each position's own VaR and ES at each confidence in turn, whose sums are the comonotonic
   * figures.
   */
  record OwnTail(Measure measure) implements VarFigure {}
}
