/** The regression engine on Spark, and {@code regress}. */
@NullMarked
package dev.tenkan.panel;

import org.jspecify.annotations.NullMarked;
