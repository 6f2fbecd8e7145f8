/** Curves, quotes and the risk factors that move them. */
@NullMarked
package dev.tenkan.market;

import org.jspecify.annotations.NullMarked;
