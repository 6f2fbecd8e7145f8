package dev.tenkan.internal.scenario;

import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the tasks that run side by side one copy of the same draws. That stays in the processor's
 * cache, where several would not.
 */
public final class SharedDraws {
  private static WeakReference<ScenarioBlock> last = new WeakReference<>(null);
  private static List<?> lastKey = List.of();

  private SharedDraws() {}

  /** As {@link ScenarioBlock}'s constructor. */
  public static ScenarioBlock of(
      MonteCarlo model,
      @Nullable CorrelationRoot root,
      int first,
      int size,
      int periods,
      double horizonPeriods) {
    // A root is large, and must not be kept.
    if (root != null) {
      return new ScenarioBlock(model, root, first, size, periods, horizonPeriods);
    }
    List<?> key = List.of(model, first, size, periods, horizonPeriods);
    synchronized (SharedDraws.class) {
      ScenarioBlock known = key.equals(lastKey) ? last.get() : null;
      if (known != null) {
        return known;
      }
    }
    ScenarioBlock block = new ScenarioBlock(model, null, first, size, periods, horizonPeriods);
    synchronized (SharedDraws.class) {
      ScenarioBlock known = key.equals(lastKey) ? last.get() : null;
      last = known == null ? new WeakReference<>(block) : last;
      lastKey = key;
      return known == null ? block : known;
    }
  }
}
