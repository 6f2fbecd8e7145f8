/** Scenarios: random and historical moves of risk factors. */
@NullMarked
package dev.tenkan.scenario;

import org.jspecify.annotations.NullMarked;
