/** Benchmarks. They report ratios within one run. */
@NullMarked
package dev.tenkan.bench;

import org.jspecify.annotations.NullMarked;
