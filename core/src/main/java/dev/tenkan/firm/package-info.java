/** A convertible as a game between holder and issuer, on the value of the firm. */
@NullMarked
package dev.tenkan.firm;

import org.jspecify.annotations.NullMarked;
