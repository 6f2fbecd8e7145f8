/** A seeded, made-up market. */
@NullMarked
package dev.tenkan.synthetic;

import org.jspecify.annotations.NullMarked;
