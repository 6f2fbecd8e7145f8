package dev.tenkan.internal.regression;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something that an estimate left out or mended.
 *
 * @param subject the entity, period or term concerned, if there is one
 * @param advice the options of {@code regress} that would mend it, which a study does not have
 * @param place the row's, as its series has it; null for anything but a row from a file
 */
public record Notice(
    Kind kind,
    @Nullable String subject,
    String message,
    @Nullable String advice,
    @Nullable Long place)
    implements Serializable {

  /** What happened. */
  public enum Kind {
    /** How many rows were dropped for one reason. */
    DROPPED_ROWS,
    /** One of them. */
    DROPPED_ROW,
    SKIPPED_PERIOD,
    SKIPPED_ENTITY,
    OMITTED_TERM,
    REPAIRED_COVARIANCE,
    DOUBTFUL_STATISTIC
  }

  Notice(Kind kind, @Nullable String subject, String message) {
    this(kind, subject, message, null, null);
  }

  /** With other advice, if it has any. */
  public Notice advisingInstead(String other) {
    return advice == null ? this : new Notice(kind, subject, message, other, place);
  }
}
