/** What the terminal shows. */
@NullMarked
package dev.tenkan.jobs.console;

import org.jspecify.annotations.NullMarked;
