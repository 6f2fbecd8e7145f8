package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One unit's P&amp;L by measure.
 *
 * @param pnl in every scenario; with one factor moving it may be an estimate, and only until the
 *     {@link Breakdown} has priced its tails
 * @param tails what that leaves of each such measure
 */
public record ScreenedPnl(
    Exposure exposure, Map<Measure, double[]> pnl, Map<Measure, TailValues> tails)
    implements Serializable {
  public ScreenedPnl(Exposure exposure, Map<Measure, double[]> pnl) {
    this(exposure, pnl, Map.of());
  }

  public String id() {
    return exposure.id();
  }

  /** An instrument is revalued once for each currency in which it is reported. */
  public List<String> key() {
    return List.of(id(), exposure.mark().currency());
  }

  /** With some measures as another valuation has them. */
  public ScreenedPnl with(ScreenedPnl other) {
    Map<Measure, double[]> both = new TreeMap<>(pnl);
    both.putAll(other.pnl);
    return new ScreenedPnl(exposure, both, tails);
  }
}
