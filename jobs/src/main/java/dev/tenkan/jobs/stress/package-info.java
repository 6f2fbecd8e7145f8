/** Stress scenarios on Spark. */
@NullMarked
package dev.tenkan.jobs.stress;

import org.jspecify.annotations.NullMarked;
