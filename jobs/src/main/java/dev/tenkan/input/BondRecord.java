package dev.tenkan.input;

import dev.tenkan.problem.Problem;
import dev.tenkan.table.RowGroup;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One bond's terms with its own history: all that a task needs besides the curves.
 *
 * @param quotes oldest first
 * @param badLatest the bond's error, if its latest quote is a bad row
 * @param stock null for a straight bond, or if the stock has no quotes
 */
public record BondRecord(
    BondSpec spec, List<BondQuote> quotes, @Nullable Problem badLatest, @Nullable Stock stock)
    implements Serializable {

  public static BondRecord of(BondSpec spec, @Nullable RowGroup quotes) {
    return quotes == null
        ? new BondRecord(spec, List.of(), null, null)
        : new BondRecord(
            spec,
            quotes.good().stream().map(BondQuote::of).toList(),
            quotes.badLatest().map(row -> row.blocking(spec.id())).orElse(null),
            null);
  }

  public BondRecord withStock(@Nullable Stock found) {
    return new BondRecord(spec, quotes, badLatest, spec.stockId() == null ? null : found);
  }

  /** As the bond's terms or else the stock's quotes name it; by default the bond's own. */
  public String stockCurrency() {
    if (stock == null) {
      return spec.currency();
    }
    String quoted = stock.quotedCurrency();
    return Objects.requireNonNullElse(
        spec.stockCurrency(), Objects.requireNonNullElse(quoted, spec.currency()));
  }

  /** The quotes from which the bond can be valued. */
  public List<BondQuote> valuingQuotes() {
    return quotes.stream().filter(quote -> quote.values(spec)).toList();
  }
}
