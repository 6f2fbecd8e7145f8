/** A seeded synthetic market. */
@NullMarked
package dev.tenkan.jobs.generate;

import org.jspecify.annotations.NullMarked;
