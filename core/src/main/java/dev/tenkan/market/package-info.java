/** Curves, credit spreads and price histories. Rates are decimals: 0.01 is 1%. */
@NullMarked
package dev.tenkan.market;

import org.jspecify.annotations.NullMarked;
