package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The dates on which a right can be used, both ends included. */
public record Window(LocalDate start, LocalDate end) implements Serializable {

  public Window {
    if (end.isBefore(start)) {
      throw new InvalidTermsException("the window ends on " + end + ", before its start " + start);
    }
  }

  /** A window of one date. */
  public static Window on(LocalDate date) {
    return new Window(date, date);
  }

  /** A window that is already open. */
  public static Window until(LocalDate end) {
    return new Window(LocalDate.MIN, end);
  }

  boolean overlaps(Window other) {
    return !other.end.isBefore(start) && !other.start.isAfter(end);
  }

  /** What is left before and after another window. */
  List<Window> without(Window other) {
    if (!overlaps(other)) {
      return List.of(this);
    }
    List<Window> left = new ArrayList<>();
    if (start.isBefore(other.start)) {
      left.add(new Window(start, other.start.minusDays(1)));
    }
    if (end.isAfter(other.end)) {
      left.add(new Window(other.end.plusDays(1), end));
    }
    return left;
  }

  public boolean contains(LocalDate date) {
    return !date.isBefore(start) && !date.isAfter(end);
  }
}
