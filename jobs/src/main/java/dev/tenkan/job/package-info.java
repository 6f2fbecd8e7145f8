/** What every run shares, and the stage of pricing. */
@NullMarked
package dev.tenkan.job;

import org.jspecify.annotations.NullMarked;
