package dev.tenkan.jobs.config;

import dev.tenkan.Internal;
import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Help for a misspelt name. */
@Internal
public final class Suggestions {
  private Suggestions() {}

  /** The known name with the fewest edits, preferring one that contains the given name. */
  public static String nearest(String name, Collection<String> known) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    return known.stream()
        .min(
            Comparator.comparing((String candidate) -> !candidate.contains(name))
                .thenComparing(candidate -> edits.apply(name, candidate))
                .thenComparing(Comparator.naturalOrder()))
        .orElseThrow();
  }
}
