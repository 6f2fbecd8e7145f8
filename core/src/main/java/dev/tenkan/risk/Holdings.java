package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What each portfolio holds on the run's date.
 *
 * @param unreadable by portfolio, the number of positions that are lost to bad rows
 */
@Internal
public record Holdings(
    Map<String, List<Position>> byInstrument,
    Map<String, Integer> unreadable,
    List<Problem> problems) {

  public static final Holdings NONE = new Holdings(Map.of(), Map.of(), List.of());

  /** A face amount or a number of shares; negative is short. */
  public record Position(String portfolio, double quantity, Problem.Origin origin)
      implements Serializable {}

  /** The error of an instrument that is held, and that no table has. */
  public Problem unknown(String id) {
    return Code.UNKNOWN_INSTRUMENT
        .error(id, "it is held, but is neither in bonds nor a quoted stock")
        .at(Objects.requireNonNull(byInstrument.get(id)).get(0).origin());
  }
}
