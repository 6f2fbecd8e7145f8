/** Stress scenarios on Spark. */
@NullMarked
package dev.tenkan.stress;

import org.jspecify.annotations.NullMarked;
