package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Counts the rows that have a value for every term, and lists those that do not. */
final class SampleCounts implements Panel.Tally<SampleCounts> {
  /** Of each reason. The rest are only counted. */
  private static final int MOST_LISTED = 1000;

  private record Dropped(double place, String entity, int period)
      implements Serializable, Comparable<Dropped> {
    @Override
    public int compareTo(Dropped other) {
      return Comparator.comparingDouble(Dropped::place)
          .thenComparing(Dropped::entity)
          .thenComparingInt(Dropped::period)
          .compare(this, other);
    }
  }

  private final List<Term> terms;
  private final long[] dropped;
  private final List<TreeSet<Dropped>> listed;
  private final List<BitSet> levels;
  private final BitSet periods = new BitSet();
  private long rows;
  private long entities;
  private int longest;

  /** For series with a column for each term, and then one of places. */
  SampleCounts(List<Term> terms) {
    this.terms = terms;
    dropped = new long[terms.size()];
    listed = terms.stream().map(term -> new TreeSet<Dropped>()).toList();
    levels = terms.stream().map(term -> new BitSet()).toList();
  }

  /** Of series whose rows are all complete. */
  static SampleCounts ofComplete(List<Series> all) {
    SampleCounts counts = new SampleCounts(List.of());
    all.forEach(series -> counts.add(series.with(new double[1][series.size()])));
    return counts;
  }

  static int[] completeRows(Series series) {
    // Column by column, as that is how they lie in memory.
    BitSet gaps = new BitSet();
    for (int term = 0; term < series.columns.length - 1; term++) {
      double[] values = series.columns[term];
      for (int row = 0; row < values.length; row++) {
        if (Double.isNaN(values[row])) {
          gaps.set(row);
        }
      }
    }
    int[] rows = new int[series.size() - gaps.cardinality()];
    for (int i = 0, row = gaps.nextClearBit(0); i < rows.length; row = gaps.nextClearBit(row + 1)) {
      rows[i++] = row;
    }
    return rows;
  }

  /** The first term without a value in a row, or -1. */
  static int firstMissing(Series series, int row) {
    for (int term = 0; term < series.columns.length - 1; term++) {
      if (Double.isNaN(series.columns[term][row])) {
        return term;
      }
    }
    return -1;
  }

  @Override
  public void add(Series series) {
    int[] factors =
        IntStream.range(0, terms.size()).filter(i -> terms.get(i) instanceof Term.Factor).toArray();
    int complete = 0;
    for (int row = 0; row < series.size(); row++) {
      int missing = firstMissing(series, row);
      if (missing >= 0) {
        dropped[missing]++;
        list(
            missing,
            new Dropped(series.columns[terms.size()][row], series.entity, series.periods[row]));
        continue;
      }
      complete++;
      periods.set(series.periods[row]);
      for (int factor : factors) {
        levels.get(factor).set((int) series.columns[factor][row]);
      }
    }
    rows += complete;
    entities += complete > 0 ? 1 : 0;
    longest = Math.max(longest, complete);
  }

  @Override
  public void merge(SampleCounts other) {
    for (int term = 0; term < dropped.length; term++) {
      dropped[term] += other.dropped[term];
      levels.get(term).or(other.levels.get(term));
      for (Dropped row : other.listed.get(term)) {
        list(term, row);
      }
    }
    periods.or(other.periods);
    rows += other.rows;
    entities += other.entities;
    longest = Math.max(longest, other.longest);
  }

  private void list(int term, Dropped row) {
    TreeSet<Dropped> first = listed.get(term);
    if (first.add(row) && first.size() > MOST_LISTED) {
      first.pollLast();
    }
  }

  long rows() {
    return rows;
  }

  long droppedRows() {
    return Arrays.stream(dropped).sum();
  }

  long entities() {
    return entities;
  }

  /** The most rows that any entity has. */
  int longest() {
    return longest;
  }

  /** The numbers of the periods that have rows. */
  int[] periods() {
    return periods.stream().toArray();
  }

  int[] levels(Term factor) {
    return levels.get(terms.indexOf(factor)).stream().toArray();
  }

  List<Notice> notices(Layout layout) {
    List<Notice> notices = new ArrayList<>();
    for (int term = 0; term < dropped.length; term++) {
      String why = terms.get(term).whyMissing();
      if (dropped[term] > 0) {
        notices.add(
            new Notice(
                Notice.Kind.DROPPED_ROWS, null, "rows dropped as " + why + ": " + dropped[term]));
      }
      for (Dropped row : listed.get(term)) {
        String when = layout.hasTime() ? " of " + layout.periods().label(row.period()) : "";
        notices.add(
            new Notice(
                Notice.Kind.DROPPED_ROW,
                layout.hasEntities() ? row.entity() : null,
                "the row" + when + " is dropped, as " + why,
                null,
                Double.isNaN(row.place()) ? null : (long) row.place()));
      }
    }
    return notices;
  }
}
