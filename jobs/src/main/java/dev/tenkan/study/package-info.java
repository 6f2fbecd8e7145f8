/** The papers' empirical studies, from input tables to regressions. */
@NullMarked
package dev.tenkan.study;

import org.jspecify.annotations.NullMarked;
