package dev.tenkan.jobs.result;

import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A problem as a row of {@link ResultTable#PROBLEMS}. */
public final class ProblemRow {
  private ProblemRow() {}

  public static Row of(Problem problem, String job) {
    Problem.Origin origin = problem.origin();
    return RowFactory.create(
        Names.of(problem.severity()),
        Names.of(problem.code()),
        origin == null ? null : origin.table(),
        origin == null ? null : origin.file(),
        origin == null ? null : origin.line(),
        problem.id(),
        problem.message(),
        job);
  }

  public static Problem read(Row row) {
    String table = row.getAs("table");
    return new Problem(
        Names.parse(Problem.Severity.class, row.getAs("severity")).orElseThrow(),
        Names.parse(Code.class, row.getAs("code")).orElseThrow(),
        table == null ? null : new Problem.Origin(table, row.getAs("file"), row.getAs("line")),
        row.getAs("id"),
        row.getAs("message"));
  }
}
