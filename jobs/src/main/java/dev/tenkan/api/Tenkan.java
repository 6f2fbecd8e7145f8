package dev.tenkan.api;

import dev.tenkan.cli.EmbeddedRun;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Runs a job in the caller's Spark, such as a notebook's or a scheduler's. It leaves that session's
 * settings, logging and cache as they are, and never stops it.
 */
public final class Tenkan {
  private Tenkan() {}

  /** What a job printed and wrote. */
  public static final class Result {
    private final EmbeddedRun run;

    private Result(EmbeddedRun run) {
      this.run = run;
    }

    /**
     * The command line's exit status: 0, or 3 where something could not be valued, 2 for unusable
     * input, and 1 for anything else.
     */
    public int status() {
      return run.status();
    }

    /** All that the command line would have printed, with the cause of any failure. */
    public String output() {
      return run.output();
    }

    /**
     * The rows that the job wrote to a result table, in the caller's session.
     *
     * @throws IllegalArgumentException if it wrote no such table
     */
    public Dataset<Row> table(String name) {
      return run.table(name);
    }
  }

  /**
   * Reads and prices one date once. It takes {@code --data}, {@code --date}, {@code --preset},
   * {@code --config} and {@code --set}, as the command line does.
   *
   * @throws IllegalArgumentException if the input cannot be used at all
   */
  public static Book open(SparkSession spark, String... arguments) {
    return new Book(spark, arguments);
  }

  /**
   * Takes the arguments of the command line. With {@code --data catalog:}, the input is the
   * session's own tables and views.
   */
  public static Result run(SparkSession spark, String... arguments) {
    return new Result(EmbeddedRun.of(spark, arguments));
  }
}
