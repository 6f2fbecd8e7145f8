/** The result tables: one record for each, and how they are staged and read. */
@NullMarked
package dev.tenkan.jobs.result;

import org.jspecify.annotations.NullMarked;
