/** What happened after a forecast, and whether the forecasts were right. */
@NullMarked
package dev.tenkan.backtest;

import org.jspecify.annotations.NullMarked;
