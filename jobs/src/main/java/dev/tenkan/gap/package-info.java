/** Dealers' high-low gaps on Spark, and the liquidity study. */
@NullMarked
package dev.tenkan.gap;

import org.jspecify.annotations.NullMarked;
