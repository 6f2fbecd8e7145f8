/** The stages of pricing and VaR on Spark. */
@NullMarked
package dev.tenkan.job;

import org.jspecify.annotations.NullMarked;
