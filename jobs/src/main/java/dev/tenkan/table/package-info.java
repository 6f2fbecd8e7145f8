/** From CSV and Parquet files to checked rows. */
@NullMarked
package dev.tenkan.table;

import org.jspecify.annotations.NullMarked;
