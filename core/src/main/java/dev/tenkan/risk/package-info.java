/** Revaluation in scenarios, and the measures of its tail. */
@NullMarked
package dev.tenkan.risk;

import org.jspecify.annotations.NullMarked;
