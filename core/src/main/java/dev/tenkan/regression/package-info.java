/** Panel regressions as passes of mergeable sums, for any store of rows. */
@NullMarked
package dev.tenkan.regression;

import org.jspecify.annotations.NullMarked;
