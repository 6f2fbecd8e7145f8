package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.Arrays;

/**
 * What a {@link FloatLattice} can price: fixed coupons, conversion, and a put or a call at a time.
 * Any barrier lies on the anchor. Under the hazard model a call comes at a rate, and default leaves
 * only cash; under the split model a call forces conversion.
 */
final class UsualTerms {
  private UsualTerms() {}

  static boolean areAllOf(TimeGrid grid, Credit credit) {
    return (credit instanceof Credit.Hazard hazard
            ? hazard.sharesLeft() == 0
            : credit.equals(new Credit.Split(true)))
        && grid.mandatory == null
        && grid.finalVarying == null
        // Each stage's nodes are half as far apart as those of the next.
        && grid.stages.get(0).level() == grid.stages.size() - 1
        && grid.segments().stream()
            .allMatch(segment -> isUsual(segment, grid.anchor, credit instanceof Credit.Hazard));
  }

  private static boolean isUsual(TimeGrid.Segment segment, ParityLevel anchor, boolean isHazard) {
    RightsAtTime rights = segment.rights();
    ParityLevel forced = rights.forcedConversionFrom(segment.last().accrued());
    TimeGrid.Event event = segment.atEnd();
    return isPlain(rights)
        && rights.chosenReset == null
        && rights.chosenCalls.length <= (isHazard ? 1 : 0)
        && (!rights.hasCall()
            || (!isHazard
                && forced != null
                && forced.equals(rights.redemptions[0].trigger())
                && forced.days() == null))
        && Arrays.stream(rights.redemptions)
            .allMatch(right -> !right.isConditional() || anchor.isSameAs(right.trigger()))
        && (event == null || isUsual(event));
  }

  private static boolean isUsual(TimeGrid.Event event) {
    RightsAtTime last = event.lastChance();
    return event.jump() == null
        && event.varying() == null
        && (last == null || (isPlain(last) && !last.hasCall()));
  }

  private static boolean isPlain(RightsAtTime rights) {
    return rights.gate == null && rights.makeWhole == null && rights.redemptions.length <= 1;
  }
}
