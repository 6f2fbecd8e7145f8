package dev.tenkan.internal.jobs.result;

import java.io.Serializable;

/**
 * A record that defines a result table. Its components are the columns, in order and with their
 * names in snake case. A name that Java reserves ends in an underscore. Null, and a number that is
 * not finite, are empty cells. Columns may be added at the end, but never changed.
 */
public interface ResultRow extends Serializable {}
