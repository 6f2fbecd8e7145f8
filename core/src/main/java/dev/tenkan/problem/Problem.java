package dev.tenkan.problem;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One row of the {@code problems} table.
 *
 * @param id the bond, stock, currency or portfolio concerned
 */
@Internal
public record Problem(
    Severity severity, Code code, @Nullable Origin origin, @Nullable String id, String message)
    implements Serializable {

  /** Errors first, then by kind, and then by place in the input. */
  public static final Comparator<Problem> ORDER =
      Comparator.comparing(Problem::severity)
          .thenComparing(Problem::code)
          .thenComparing(Problem::origin, Comparator.nullsLast(Origin.ORDER))
          .thenComparing(Problem::toString);

  /** An error means that something could not be valued. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /**
   * Where in the input a problem lies.
   *
   * @param file relative to the data folder
   * @param line from 1: a CSV file's line, header included, or a Parquet file's row
   */
  public record Origin(String table, @Nullable String file, @Nullable Long line)
      implements Serializable {
    private static final Comparator<Origin> ORDER =
        Comparator.comparing(Origin::table)
            .thenComparing(Origin::file, Comparator.nullsLast(String::compareTo))
            .thenComparing(Origin::line, Comparator.nullsLast(Long::compareTo));

    @Override
    public String toString() {
      return file == null ? table : line == null ? file : file + " line " + line;
    }
  }

  public Problem at(Origin place) {
    return new Problem(severity, code, place, id, message);
  }

  public Problem about(String otherId) {
    return new Problem(severity, code, origin, otherId, message);
  }

  /** For what could not be valued, but was not asked for. */
  public Problem asWarning() {
    return new Problem(Severity.WARNING, code, origin, id, message);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return (id == null ? "" : id + ": ") + message + (origin == null ? "" : " (" + origin + ")");
  }
}
