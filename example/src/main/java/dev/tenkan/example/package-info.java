/** The pricer as a plain library. */
@NullMarked
package dev.tenkan.example;

import org.jspecify.annotations.NullMarked;
