package dev.tenkan.pricing;

import dev.tenkan.Internal;
import dev.tenkan.bond.ResolvedBond;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * A lattice with less work than a price needs, for differences of prices.
 *
 * @param refinements how often at most the nodes are refined for an event that is near
 */
@Internal
public record CoarseLattice(int steps, int refinements) {
  private static final int[] STEPS = {10, 16, 25, 36, 50, 72, 100, 144, 200};

  /** A lattice with its work, and its place in {@link #STEPS}. */
  private record Candidate(int place, TimeGrid.Spacing finest, int refinements, long work) {
    static Candidate of(ResolvedBond bond, int place, TimeGrid.Spacing finest, int refinements) {
      return new Candidate(
          place, finest, refinements, new TimeGrid(bond, finest.coarsened(refinements)).work());
    }

    static Candidate unrefined(ResolvedBond bond, int place) {
      return of(bond, place, TimeGrid.Spacing.of(bond, STEPS[place]), 0);
    }
  }

  /**
   * Those that take less work than a pricer's own lattice, the least first. Each is laid out only
   * when it comes near, as an early one is usually good enough.
   */
  public static Iterator<CoarseLattice> quickerThan(Pricer pricer, ResolvedBond bond) {
    if (!bond.isConvertible() || !pricer.hasLattice()) {
      return Collections.emptyIterator();
    }
    long full = new TimeGrid(bond, TimeGrid.Spacing.of(bond, pricer.steps())).work();
    PriorityQueue<Candidate> next =
        new PriorityQueue<>(
            Comparator.comparingLong(Candidate::work).thenComparingInt(Candidate::place));
    next.add(Candidate.unrefined(bond, 0));
    return Stream.generate(next::poll)
        .takeWhile(one -> one != null && one.work < full)
        .map(
            one -> {
              if (one.refinements < one.finest.refinements()) {
                next.add(Candidate.of(bond, one.place, one.finest, one.refinements + 1));
              }
              if (one.refinements == 0 && one.place + 1 < STEPS.length) {
                next.add(Candidate.unrefined(bond, one.place + 1));
              }
              return new CoarseLattice(STEPS[one.place], one.refinements);
            })
        .iterator();
  }

  public Valuer valuer(Pricer pricer, ResolvedBond bond) {
    return pricer.valuer(bond, dated -> TimeGrid.Spacing.of(dated, steps).coarsened(refinements));
  }
}
