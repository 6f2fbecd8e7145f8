/** Locks, staging and publishing on any Hadoop file system. */
@NullMarked
package dev.tenkan.jobs.io.store;

import org.jspecify.annotations.NullMarked;
