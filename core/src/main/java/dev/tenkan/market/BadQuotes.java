package dev.tenkan.market;

import dev.tenkan.Internal;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The bad rows among one thing's quotes. An earlier quote must not stand in for one unnoticed.
 *
 * @param byDate a row without a readable date comes before all others
 */
@Internal
public record BadQuotes(NavigableMap<LocalDate, Problem> byDate) implements Serializable {

  /** Throws if the latest row up to a date is bad. */
  public void check(String id, LocalDate date, @Nullable LocalDate latestGood)
      throws UnvaluedException {
    Map.Entry<LocalDate, Problem> latest = byDate.floorEntry(date);
    if (latest != null && (latestGood == null || !latest.getKey().isBefore(latestGood))) {
      throw new UnvaluedException(latest.getValue().about(id));
    }
  }
}
