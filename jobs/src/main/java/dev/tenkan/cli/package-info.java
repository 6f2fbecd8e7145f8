/** The command line. */
@NullMarked
package dev.tenkan.cli;

import org.jspecify.annotations.NullMarked;
