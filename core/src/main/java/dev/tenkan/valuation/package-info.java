/** The models of convertibles, straight bonds and stocks. */
@NullMarked
package dev.tenkan.valuation;

import org.jspecify.annotations.NullMarked;
