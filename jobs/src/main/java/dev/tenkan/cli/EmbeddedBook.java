package dev.tenkan.cli;

import dev.tenkan.internal.jobs.book.OpenBook;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.run.OpenContext;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Progress;
import dev.tenkan.internal.problem.UnusableInputException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** An {@link OpenBook} in a caller's Spark, with a session and a cache of its own. */
public final class EmbeddedBook implements AutoCloseable {
  private final SparkSession session;
  private final Consumer<String> messages;
  private final Cached cached = Cached.start();
  private @Nullable OpenBook book;

  /** The options of a job, for a program that is no job. */
  @Command(name = "open")
  private static final class Options extends JobCommand {
    @Override
    int run(SparkSession spark, Settings settings, Console console) {
      throw new UnsupportedOperationException("these options are only read");
    }

    static Options of(String[] arguments) {
      Options options = new Options();
      try {
        Main.commandLine(options).parseArgs(arguments);
      } catch (CommandLine.ParameterException e) {
        throw new UnusableInputException(String.valueOf(e.getMessage()), e);
      }
      return options;
    }
  }

  /** Takes the options of the command line, and where to say how it goes. */
  public EmbeddedBook(SparkSession caller, String[] arguments, Consumer<String> messages) {
    cached.pause();
    this.messages = messages;
    session = SparkStart.beside(caller);
    Options options = Options.of(arguments);
    try {
      book =
          within(
              () ->
                  new OpenBook(
                      new OpenContext(
                          session,
                          DataSource.at(options.dataOrSamples(), session, caller),
                          options.date,
                          options.settings(),
                          messages)));
    } finally {
      if (book == null) {
        close();
      }
    }
  }

  /** Takes {@code --preset}, {@code --config} and {@code --set}. */
  public static Settings settings(String[] arguments) {
    return Options.of(arguments).settings();
  }

  /**
   * @throws UnusableInputException also where an executor has refused something
   */
  public synchronized <T> T ask(IOFunction<OpenBook, T> question) {
    OpenBook open = book;
    if (open == null) {
      throw new UnusableInputException("the book is closed");
    }
    return within(() -> question.apply(open));
  }

  @SuppressWarnings("try")
  private <T> T within(Callable<T> work) {
    cached.resume();
    try (SparkStart.Active active = SparkStart.activate(session);
        Progress progress = new Progress(session.sparkContext(), Progress.USUAL, messages)) {
      return work.call();
    } catch (Exception e) {
      throw Main.refusalIn(e)
          .<RuntimeException>map(
              cause -> new UnusableInputException(String.valueOf(cause.getMessage()), e))
          .orElseGet(() -> ExceptionUtils.asRuntimeException(e));
    } finally {
      cached.pause();
    }
  }

  @Override
  public synchronized void close() {
    book = null;
    cached.release();
  }
}
