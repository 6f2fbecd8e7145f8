/** From checked rows to bonds, quotes, curves and positions. */
@NullMarked
package dev.tenkan.input;

import org.jspecify.annotations.NullMarked;
