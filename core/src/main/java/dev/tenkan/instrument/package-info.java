/** What VaR, stress tests and backtests know of any instrument. */
@NullMarked
package dev.tenkan.instrument;

import org.jspecify.annotations.NullMarked;
