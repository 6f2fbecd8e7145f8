package dev.tenkan.internal.stress;

import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.market.TenorCurve;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A move of every factor of one kind, in the unit of its stress key. */
public enum UniformMove {
  STOCK(-100, 1000, 100),
  VOL(-300, 300, 100),
  RATES(-5000, 5000, 10_000),
  CREDIT(-10_000, 100_000, 10_000),
  BASIS(-100, 1000, 100),
  FX(-99, 1000, 100);

  final double least;
  final double most;
  private final double unitsInOne;

  UniformMove(double least, double most, double unitsInOne) {
    this.least = least;
    this.most = most;
    this.unitsInOne = unitsInOne;
  }

  public String key() {
    return Names.of(this)
        + (this == VOL ? "-points" : this == RATES || this == CREDIT ? "-bp" : "-pct");
  }

  /** A scenario for each size, which moves a mark as the stress key of that size does. */
  public FactorMoves on(Mark mark, double[] sizes) {
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    for (int i = 0; i < sizes.length; i++) {
      int scenario = i;
      shock(sizes[i] / unitsInOne)
          .on(mark)
          .asScenario()
          .columns()
          .forEach(
              (id, one) ->
                  columns.computeIfAbsent(
                              id,
                              key -> new FactorMoves.Column(one.scale(), new double[sizes.length]))
                          .moves()[scenario] =
                      one.moves()[0]);
    }
    return new FactorMoves(sizes.length, columns);
  }

  private StressSettings.Shock shock(double size) {
    Map<FactorKind, Move> byKind =
        switch (this) {
          case STOCK -> Map.of(FactorKind.STOCK, Move.times(1 + size));
          case VOL -> Map.of(FactorKind.VOL, Move.plus(size));
          case CREDIT -> Map.of(FactorKind.CREDIT, Move.plus(size));
          case BASIS -> Map.of(FactorKind.BASIS, Move.plus(size));
          case RATES, FX -> Map.of();
        };
    return new StressSettings.Shock(
        new StressSettings.Limit(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Map.of()),
        byKind,
        TenorCurve.flat(this == RATES ? size : 0),
        this == FX ? size : 0,
        Map.of(),
        Map.of(),
        1,
        null);
  }

  /** One factor's move in the unit of its kind's key. A multiple is in percent. */
  public static double inUnits(FactorKind kind, ChangeScale scale, double move) {
    return scale == ChangeScale.LOG
        ? 100 * (move - 1)
        : move
            * Names.parse(UniformMove.class, kind.name())
                .map(known -> known.unitsInOne)
                .orElse(1.0);
  }
}
