/** What every run shares. */
@NullMarked
package dev.tenkan.jobs.run;

import org.jspecify.annotations.NullMarked;
