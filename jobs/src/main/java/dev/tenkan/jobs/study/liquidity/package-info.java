/** Wang's study of dealers' high-low gaps, on Spark. */
@NullMarked
package dev.tenkan.jobs.study.liquidity;

import org.jspecify.annotations.NullMarked;
