package dev.tenkan.jobs.config;

import dev.tenkan.Internal;
import dev.tenkan.problem.Names;

/** A set of settings that a run starts from. */
@Internal
public enum Preset {
  /** The defaults, which follow the papers. */
  PAPER,
  /** What a risk team should use. */
  DESK;

  @Override
  public String toString() {
    return Names.of(this);
  }
}
