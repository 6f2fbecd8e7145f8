package dev.tenkan.jobs.load;

import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The bad rows among one thing's quotes. An earlier quote must not stand in for one unnoticed.
 *
 * @param byDate a row without a readable date comes before all others
 */
public record BadQuotes(NavigableMap<LocalDate, Problem> byDate) implements Serializable {
  static BadQuotes of(List<InputRow> rows, String id) {
    BadQuotes bad = new BadQuotes(new TreeMap<>());
    rows.stream()
        .filter(row -> !row.isGood())
        .forEach(
            row ->
                bad.byDate.putIfAbsent(
                    Objects.requireNonNullElse(row.date(), LocalDate.MIN), row.blocking(id)));
    return bad;
  }

  /** Throws if the latest row up to a date is bad. */
  void check(String id, LocalDate date, @Nullable LocalDate latestGood) throws UnvaluedException {
    Map.Entry<LocalDate, Problem> latest = byDate.floorEntry(date);
    if (latest != null && (latestGood == null || !latest.getKey().isBefore(latestGood))) {
      throw new UnvaluedException(latest.getValue().about(id));
    }
  }
}
