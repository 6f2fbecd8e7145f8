package dev.tenkan.internal.regression;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many rows each level of some effects has, and whether a level lies within one entity, or one
 * period.
 */
final class EffectCounts implements Panel.Tally<EffectCounts> {
  private final List<Effect.Levels> effects;
  private final int[][] rows;
  private final int[][] periods;
  private final BitSet acrossEntities = new BitSet();
  private final BitSet acrossPeriods = new BitSet();
  private long loneEntities;
  private long all;

  private EffectCounts(List<Effect.Levels> effects) {
    this.effects = effects;
    rows = effects.stream().map(effect -> new int[effect.count()]).toArray(int[][]::new);
    periods = effects.stream().map(effect -> new int[effect.count()]).toArray(int[][]::new);
  }

  /** A panel without the rows that are alone in a level. */
  record Kept(Panel rows, EffectCounts counts, long singletons) {}

  /**
   * A row that is alone in a level is fitted exactly, and says nothing. Dropping it may leave
   * another alone.
   */
  static Kept withoutSingletons(
      Panel complete, List<Effect.Levels> effects, boolean hasEntityEffects) {
    Panel panel = complete;
    EffectCounts counts = panel.tally(() -> new EffectCounts(effects));
    long before = counts.all;
    while ((hasEntityEffects && counts.loneEntities > 0)
        || Stream.of(counts.rows).flatMapToInt(IntStream::of).anyMatch(count -> count == 1)) {
      List<BitSet> lone =
          Stream.of(counts.rows)
              .map(
                  own ->
                      IntStream.range(0, own.length)
                          .filter(level -> own[level] == 1)
                          .collect(BitSet::new, BitSet::set, BitSet::or))
              .toList();
      panel =
          panel.map(
              series -> {
                List<int[]> levels = effects.stream().map(effect -> effect.of(series)).toList();
                return series.keeping(
                    row ->
                        !(hasEntityEffects && series.size() == 1)
                            && IntStream.range(0, lone.size())
                                .noneMatch(
                                    effect -> lone.get(effect).get(levels.get(effect)[row])));
              });
      counts = panel.tally(() -> new EffectCounts(effects));
    }
    return new Kept(panel, counts, before - counts.all);
  }

  @Override
  public void add(Series series) {
    all += series.size();
    loneEntities += series.size() == 1 ? 1 : 0;
    for (int effect = 0; effect < rows.length; effect++) {
      int[] levels = effects.get(effect).of(series);
      for (int row = 0; row < levels.length && !acrossEntities.get(effect); row++) {
        acrossEntities.set(effect, rows[effect][levels[row]] > 0);
      }
      for (int row = 0; row < levels.length; row++) {
        add(effect, levels[row], series.periods[row], 1);
      }
    }
  }

  private void add(int effect, int level, int period, int count) {
    if (rows[effect][level] > 0 && periods[effect][level] != period) {
      acrossPeriods.set(effect);
    }
    periods[effect][level] = period;
    rows[effect][level] += count;
  }

  @Override
  public void merge(EffectCounts other) {
    all += other.all;
    loneEntities += other.loneEntities;
    acrossEntities.or(other.acrossEntities);
    acrossPeriods.or(other.acrossPeriods);
    for (int effect = 0; effect < rows.length; effect++) {
      for (int level = 0; level < rows[effect].length; level++) {
        if (other.rows[effect][level] > 0) {
          acrossEntities.set(effect, acrossEntities.get(effect) || rows[effect][level] > 0);
          add(effect, level, other.periods[effect][level], other.rows[effect][level]);
        }
      }
    }
  }

  /**
   * The parameters of these effects beside a constant, with or without those that are nested in the
   * clusters of some errors.
   */
  long parameters(Specification.Errors errors) {
    return IntStream.range(0, rows.length)
        .filter(
            effect ->
                !(errors.clustersEntities() && !acrossEntities.get(effect))
                    && !(errors.sumsPeriods() && !acrossPeriods.get(effect)))
        .mapToLong(effect -> IntStream.of(rows[effect]).filter(count -> count > 0).count() - 1)
        .sum();
  }
}
