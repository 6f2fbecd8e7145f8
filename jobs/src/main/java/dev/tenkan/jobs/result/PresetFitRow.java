package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/** A row of {@code preset_fit}: an estimate of a setting, or a check of the run's settings. */
@Internal
public record PresetFitRow(String kind, String name, double value, int observations)
    implements ResultRow {}
