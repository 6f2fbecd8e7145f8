package dev.tenkan.internal.book;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code margin_rules}.
 *
 * @param share of the absolute exposure; NaN for a row that could not be read
 * @param tag null for every instrument
 * @param value null for any value of the tag
 */
public record MarginRule(double share, @Nullable String tag, @Nullable String value)
    implements Serializable {
  /** The largest that applies to an instrument with some tags. */
  public static double shareOf(List<MarginRule> rules, Map<String, String> tags) {
    return rules.stream()
        .filter(rule -> rule.appliesTo(tags))
        .mapToDouble(MarginRule::share)
        .max()
        .orElse(0);
  }

  private boolean appliesTo(Map<String, String> tags) {
    String own = tag == null ? null : tags.getOrDefault(tag, Tags.NONE);
    return own == null || (value == null ? !own.equals(Tags.NONE) : value.equals(own));
  }
}
