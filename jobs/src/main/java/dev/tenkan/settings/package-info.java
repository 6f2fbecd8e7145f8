/** The settings of a run. */
@NullMarked
package dev.tenkan.settings;

import org.jspecify.annotations.NullMarked;
