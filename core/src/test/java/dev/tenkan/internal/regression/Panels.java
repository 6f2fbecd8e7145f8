package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Synthetic panels, and a panel that is tallied in shuffled parts as a cluster would. */
final class Panels {
  private static final Set<String> FACTORS = Set.of("sector", "g");

  /** Rows with an entity, a time and some numbers. */
  record Table(List<String> columns, Map<String, Map<Integer, double[]>> rows) {
    Table(String... columns) {
      this(List.of(columns), new TreeMap<>());
    }

    Table add(Object entity, int time, double... values) {
      rows.computeIfAbsent(entity.toString(), key -> new TreeMap<>()).put(time, values);
      return this;
    }

    Estimates estimate(Specification specification) {
      return estimate(specification, 3, 1);
    }

    Estimates estimate(Specification specification, int parts, long seed) {
      Periods periods =
          Periods.of(
              rows.values().stream()
                  .flatMap(times -> times.keySet().stream())
                  .map(String::valueOf)
                  .toList(),
              Periods.Unit.AUTO);
      List<Series> series = new ArrayList<>();
      rows.forEach(
          (entity, byTime) ->
              series.add(
                  Series.ofRows(
                      entity,
                      List.copyOf(byTime.keySet()),
                      time -> periods.numberOf(time.toString()),
                      byTime::get)));
      Collections.shuffle(series, new Random(seed));
      // Factors follow the numbers, and their values are 0, 1, 2 and so on.
      List<String> numbers = columns.stream().filter(name -> !FACTORS.contains(name)).toList();
      Map<String, List<String>> levels = new LinkedHashMap<>();
      columns.stream()
          .filter(FACTORS::contains)
          .forEach(
              name -> levels.put(name, IntStream.range(0, 8).mapToObj(String::valueOf).toList()));
      return Regression.estimate(
          new InParts(series, parts), new Layout(numbers, levels, periods, true), specification);
    }
  }

  private record InParts(List<Series> series, int parts) implements Panel {
    @Override
    public List<double[]> trials(int count, Trial trial) {
      return Panel.of(series).trials(count, trial);
    }

    @Override
    public <T extends Tally<T>> T tally(Start<T> start) {
      List<T> tallies = Stream.generate(start).limit(parts).toList();
      for (int i = 0; i < series.size(); i++) {
        tallies.get(i % parts).add(series.get(i));
      }
      tallies.subList(1, parts).forEach(tallies.get(0)::merge);
      return tallies.get(0);
    }

    @Override
    public Panel map(Transform transform) {
      return new InParts(series.stream().map(transform).filter(Panel::hasRows).toList(), parts);
    }

    @Override
    public <R> R whileKept(Function<Panel, R> work) {
      return work.apply(this);
    }
  }

  private Panels() {}

  static double noise(long entity, long time, long salt) {
    long root = entity * 7919 + time * 104729 + salt * 611953;
    return root * root % 10007 / 10007.0 - 0.5;
  }

  /** As in plm.R: balanced, unbalanced, or one. */
  static Table named(String name) {
    Table table = new Table("y", "x", "z", "c");
    for (int i = 1; i <= (name.equals("one") ? 1 : 40); i++) {
      for (int t = 1; t <= 12; t++) {
        double x = noise(i, t, 1) + noise(i, 0, 2) + 0.5 * noise(0, t, 3);
        double z = noise(i, t, 4) + 0.8 * noise(i, t - 1, 4);
        double c = noise(i, 0, 5);
        double error = (1 + Math.abs(x)) * (noise(i, t, 8) + 0.7 * noise(i, t - 1, 8));
        if (!name.equals("unbalanced") || noise(i, t, 9) < 0.35) {
          table.add(
              i, t, 1 + 2 * x - z + c + 2 * noise(i, 0, 6) + 2 * noise(0, t, 7) + error, x, z, c);
        }
      }
    }
    return table;
  }

  static Specification specification(
      String formula, String estimator, String effects, String errors) {
    return Specification.of(formula, named(Specification.Estimator.class, estimator))
        .withEffects(named(Specification.Effects.class, effects.isEmpty() ? "entity" : effects))
        .withErrors(named(Specification.Errors.class, errors.isEmpty() ? "classical" : errors), 2);
  }

  private static <E extends Enum<E>> E named(Class<E> type, String name) {
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
