/** Backtests on Spark. */
@NullMarked
package dev.tenkan.backtests;

import org.jspecify.annotations.NullMarked;
