/** What can go wrong in a run, and how it is named. */
@NullMarked
package dev.tenkan.problem;

import org.jspecify.annotations.NullMarked;
