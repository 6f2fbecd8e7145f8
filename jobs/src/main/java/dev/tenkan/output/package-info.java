/** Result tables: staging, publishing and printing. */
@NullMarked
package dev.tenkan.output;

import org.jspecify.annotations.NullMarked;
