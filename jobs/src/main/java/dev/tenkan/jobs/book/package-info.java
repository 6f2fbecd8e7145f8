/** Exposures and limits. */
@NullMarked
package dev.tenkan.jobs.book;

import org.jspecify.annotations.NullMarked;
