/** Value at risk on Spark: past changes, revaluation and sums. */
@NullMarked
package dev.tenkan.var;

import org.jspecify.annotations.NullMarked;
