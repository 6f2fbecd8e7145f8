/** A bond's terms as immutable data, and their resolution for one date. No pricing. */
@NullMarked
package dev.tenkan.bond;

import org.jspecify.annotations.NullMarked;
