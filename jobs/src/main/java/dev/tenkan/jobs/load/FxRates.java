package dev.tenkan.jobs.load;

import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.RowGroup;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The {@code fx} table. */
public final class FxRates implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By the currency that is priced, and then by the one that it is priced in. */
  private final Map<String, Map<String, NavigableMap<LocalDate, Double>>> rates = new TreeMap<>();

  public FxRates(Collection<RowGroup> groups) {
    for (RowGroup group : groups) {
      for (InputRow row : group.good()) {
        String base = row.requiredText(Column.BASE_CURRENCY);
        String quote = row.requiredText(Column.QUOTE_CURRENCY);
        double rate = row.requiredNumber(Column.RATE);
        // Where both directions are quoted, each keeps its own rate.
        pair(base, quote).put(row.requiredDate(Column.DATE), rate);
        pair(quote, base).putIfAbsent(row.requiredDate(Column.DATE), 1 / rate);
      }
    }
  }

  public Set<String> currencies() {
    return rates.keySet();
  }

  /** The price of one currency in another, by date: as quoted, or else crossed through a third. */
  public NavigableMap<LocalDate, Double> series(String from, String to) {
    Map<String, NavigableMap<LocalDate, Double>> legs = rates.getOrDefault(from, Map.of());
    NavigableMap<LocalDate, Double> series = new TreeMap<>(legs.getOrDefault(to, new TreeMap<>()));
    legs.forEach(
        (third, first) -> {
          Map<LocalDate, Double> second =
              Objects.requireNonNull(rates.get(third)).getOrDefault(to, new TreeMap<>());
          first.forEach(
              (date, rate) -> {
                Double onwards = second.get(date);
                if (onwards != null) {
                  series.putIfAbsent(date, rate * onwards);
                }
              });
        });
    return series;
  }

  private NavigableMap<LocalDate, Double> pair(String from, String to) {
    return rates
        .computeIfAbsent(from, key -> new TreeMap<>())
        .computeIfAbsent(to, key -> new TreeMap<>());
  }
}
