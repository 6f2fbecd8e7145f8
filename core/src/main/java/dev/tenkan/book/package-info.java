/** How positions are arranged and judged: nested portfolios, tags and limits. */
@NullMarked
package dev.tenkan.book;

import org.jspecify.annotations.NullMarked;
