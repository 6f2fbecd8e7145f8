/** Runs a job inside a Spark that is already running. */
@NullMarked
package dev.tenkan.api;

import org.jspecify.annotations.NullMarked;
