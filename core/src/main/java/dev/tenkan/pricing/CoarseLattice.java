package dev.tenkan.pricing;

import dev.tenkan.Internal;
import dev.tenkan.bond.ResolvedBond;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A lattice with less work than a price needs, for differences of prices.
 *
 * @param refinements how often at most the nodes are refined for an event that is near
 */
@Internal
public record CoarseLattice(int steps, int refinements) {
  private static final int[] STEPS = {10, 16, 25, 36, 50, 72, 100, 144, 200};

  /** Those that take less work than a pricer's own lattice, the least first. */
  public static List<CoarseLattice> quickerThan(Pricer pricer, ResolvedBond bond) {
    if (!bond.isConvertible() || !pricer.hasLattice()) {
      return List.of();
    }
    long full = new TimeGrid(bond, TimeGrid.Spacing.of(bond, pricer.steps())).work();
    Map<Long, CoarseLattice> byWork = new TreeMap<>();
    for (int steps : STEPS) {
      TimeGrid.Spacing finest = TimeGrid.Spacing.of(bond, steps);
      for (int refinements = 0; refinements <= finest.refinements(); refinements++) {
        long work = new TimeGrid(bond, finest.refinedAtMost(refinements)).work();
        if (work >= full) {
          break;
        }
        byWork.putIfAbsent(work, new CoarseLattice(steps, refinements));
      }
    }
    return List.copyOf(byWork.values());
  }

  public Valuer valuer(Pricer pricer, ResolvedBond bond) {
    return pricer.valuer(
        bond, dated -> TimeGrid.Spacing.of(dated, steps).refinedAtMost(refinements));
  }
}
