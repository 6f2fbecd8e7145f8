/** Pricers and Greeks. Prices are per 100 of face. */
@NullMarked
package dev.tenkan.pricing;

import org.jspecify.annotations.NullMarked;
