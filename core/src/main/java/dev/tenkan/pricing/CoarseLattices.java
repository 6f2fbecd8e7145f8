package dev.tenkan.pricing;

import dev.tenkan.Internal;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.lattice.LatticePurpose;
import dev.tenkan.internal.pricing.lattice.StepSizes;
import dev.tenkan.internal.pricing.lattice.TimeGrid;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The lattices with less work than a price needs, for differences of prices. */
@Internal
public final class CoarseLattices {
  private static final int[] STEPS = {10, 16, 25, 36, 50, 72, 100, 144, 200};

  /**
   * A lattice with its work.
   *
   * @param place in {@link #STEPS}
   */
  private record Candidate(int place, StepSizes.Wanted spacing, long work) {
    static Candidate of(ResolvedBond bond, int place, int refinements) {
      StepSizes.Wanted spacing =
          new StepSizes.Wanted(LatticePurpose.SCENARIOS, STEPS[place], refinements);
      return new Candidate(place, spacing, new TimeGrid(bond, spacing.of(bond)).work());
    }
  }

  private CoarseLattices() {}

  /**
   * A pricer on each that takes less work than its own, the least first. Each is laid out only when
   * it comes near, as an early one is usually good enough.
   */
  public static Iterator<Pricer> quickerThan(Pricer pricer, ResolvedBond terms) {
    if (!terms.isConvertible() || !pricer.hasLattice()) {
      return Collections.emptyIterator();
    }
    ResolvedBond bond = pricer.withChoicesOf(terms);
    long full = new TimeGrid(bond, pricer.spacing(bond)).work();
    PriorityQueue<Candidate> next =
        new PriorityQueue<>(
            Comparator.comparingLong(Candidate::work).thenComparingInt(Candidate::place));
    next.add(Candidate.of(bond, 0, 0));
    return Stream.generate(next::poll)
        .takeWhile(one -> one != null && one.work < full)
        .map(
            one -> {
              int refinements = one.spacing.mostRefinements();
              if (refinements
                  < new StepSizes.Wanted(
                          LatticePurpose.SCENARIOS, STEPS[one.place], StepSizes.MOST_REFINEMENTS)
                      .of(bond)
                      .refinements()) {
                next.add(Candidate.of(bond, one.place, refinements + 1));
              }
              if (refinements == 0 && one.place + 1 < STEPS.length) {
                next.add(Candidate.of(bond, one.place + 1, 0));
              }
              return pricer.on(one.spacing);
            })
        .iterator();
  }
}
