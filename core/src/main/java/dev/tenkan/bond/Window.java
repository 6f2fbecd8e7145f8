package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;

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

  public boolean contains(LocalDate date) {
    return !date.isBefore(start) && !date.isAfter(end);
  }
}
