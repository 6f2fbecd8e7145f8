/** Files on any Hadoop file system. */
@NullMarked
package dev.tenkan.storage;

import org.jspecify.annotations.NullMarked;
