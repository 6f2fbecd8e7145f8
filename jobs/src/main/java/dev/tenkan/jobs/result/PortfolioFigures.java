package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * The portfolios' own rows that a run has made so far, against which limits are measured.
 *
 * @param defaults each book's costliest
 */
@Internal
public record PortfolioFigures(
    List<VarRow> var,
    List<StressRow> stress,
    List<JumpToDefaultRow> defaults,
    List<ExposureRow> exposures) {
  public PortfolioFigures() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
