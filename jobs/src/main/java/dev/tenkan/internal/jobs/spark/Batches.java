package dev.tenkan.internal.jobs.spark;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.jspecify.annotations.Nullable;

/** Works through a task's values a few at a time, so that it never holds them all. */
public final class Batches {
  private Batches() {}

  public static <T> Iterator<List<T>> of(Iterator<T> values, int size) {
    return Stream.generate(() -> IteratorUtils.toList(IteratorUtils.boundedIterator(values, size)))
        .takeWhile(batch -> !batch.isEmpty())
        .iterator();
  }

  public static <T, R> Iterator<R> flatMap(
      Iterator<T> values, int size, Function<List<T>, List<R>> work) {
    return flatten(of(values, size), some -> work.apply(some).iterator());
  }

  /** A stream's own would work out all of each part at once. */
  public static <T, R> Iterator<R> flatten(Iterator<T> values, Function<T, Iterator<R>> work) {
    return new LazyIteratorChain<>() {
      @Override
      protected @Nullable Iterator<R> nextIterator(int count) {
        return values.hasNext() ? work.apply(values.next()) : null;
      }
    };
  }
}
