package dev.tenkan.cli;

import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.RegressionException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point, for the launcher and for spark-submit. */
@Command(
    name = "tenkan",
    description = "Full-revaluation risk for convertible bonds, on Apache Spark.",
    synopsisSubcommandLabel = "JOB",
    commandListHeading = "%nJobs:%n",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done, warnings included",
      "2:bad usage or unusable input; nothing was published",
      "3:published, but some bonds or positions could not be valued",
      "1:anything else"
    },
    subcommands = {
      RiskCommand.Nightly.class,
      RiskCommand.Price.class,
      RiskCommand.Var.class,
      RiskCommand.StressTest.class,
      WhatIfCommand.class,
      HedgeCommand.class,
      ReverseStressCommand.class,
      CheckCommand.class,
      DescribeCommand.class,
      FitPresetCommand.class,
      BacktestCommand.class,
      RegressCommand.class,
      StudyCommand.Volatility.class,
      StudyCommand.Dilution.class,
      StudyCommand.Liquidity.class,
      FirmValueCommand.class,
      ReportCommand.class,
      ShowCommand.class,
      ImportCommand.class,
      GenerateCommand.class,
      CompletionCommand.class
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int REFUSED = 2;
  static final int PARTLY_VALUED = 3;

  /** The caller's Spark, which a job uses and leaves running; null for a job to start its own. */
  final @Nullable SparkSession running;

  /** The session with the caller's views, if that is another. */
  final @Nullable SparkSession caller;

  Job.@Nullable Published published;

  Main(@Nullable SparkSession running) {
    this(running, null);
  }

  Main(@Nullable SparkSession running, @Nullable SparkSession caller) {
    this.running = running;
    this.caller = caller;
  }

  public static void main(String[] args) {
    // Spark and the summary must read the same in Istanbul and in Berlin.
    Locale.setDefault(Locale.US);
    int status =
        run(
            args,
            new Main(null),
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    // In cluster mode, YARN takes even exit(0) for a failure.
    if (status != DONE) {
      System.exit(status);
    }
  }

  static int run(String[] args, @Nullable SparkSession running, PrintWriter out, PrintWriter err) {
    return run(args, new Main(running), out, err);
  }

  static int run(String[] args, Main main, PrintWriter out, PrintWriter err) {
    return commandLine(main)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler(Main::reportUsage)
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, parsed, err))
        .execute(args);
  }

  static CommandLine commandLine(Object command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(LocalDate.class, Main::date);
  }

  /** The message repeats what was typed, which may be a URI. */
  private static int reportUsage(CommandLine.ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    command.getErr().println(Console.printable(String.valueOf(failure.getMessage())));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(failure, command.getErr())) {
      command.usage(command.getErr());
    }
    return REFUSED;
  }

  private static LocalDate date(String text) {
    try {
      if (text.matches("[12]\\d{3}-.*")) {
        return LocalDate.parse(text);
      }
      throw new DateTimeParseException("the year is out of range", text, 0);
    } catch (DateTimeParseException e) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a date as YYYY-MM-DD");
    }
  }

  private static int report(Exception failure, CommandLine.ParseResult parsed, PrintWriter err) {
    if (ExceptionUtils.getRootCauseMessage(failure).contains("getSubject")) {
      err.println(
          "tenkan: Spark's Hadoop does not run on JDK "
              + Runtime.version().feature()
              + "; set JAVA_HOME to 17 or 21");
      return FAILED;
    }
    Throwable refusal = refusalIn(failure).orElse(null);
    if (refusal != null) {
      err.println(Console.printable("tenkan: " + refusal.getMessage()));
      return REFUSED;
    }
    err.println(Console.printable("tenkan failed: " + ExceptionUtils.getRootCauseMessage(failure)));
    if (isBug(failure)
        || (parsed.hasSubcommand() && parsed.subcommand().hasMatchedOption("--verbose"))) {
      err.print(Console.printable(ExceptionUtils.getStackTrace(failure).replace("\t", "    ")));
      err.flush();
    } else {
      err.println("Run it again with --verbose for Spark's log and the stack trace.");
    }
    return FAILED;
  }

  /** A refusal on an executor arrives wrapped in Spark's own exceptions. */
  static Optional<Throwable> refusalIn(Exception failure) {
    return ExceptionUtils.stream(failure)
        .filter(
            cause ->
                cause instanceof UnusableInputException || cause instanceof RegressionException)
        .findFirst();
  }

  /** Anything but a failure of a disk or of the network. */
  private static boolean isBug(Exception failure) {
    return ExceptionUtils.stream(failure).noneMatch(IOException.class::isInstance);
  }
}
