/** From past changes of risk factors to Monte Carlo shocks. */
@NullMarked
package dev.tenkan.scenario;

import org.jspecify.annotations.NullMarked;
