package dev.tenkan.cli;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.StructField;
import picocli.CommandLine;

/** Every name that a user's scripts can depend on, one a line. */
final class PublicNames {
  private PublicNames() {}

  static List<String> all() {
    List<String> names = new ArrayList<>();
    new CommandLine(new Main(null))
        .getSubcommands()
        .forEach(
            (job, command) -> {
              names.add("job " + job);
              command
                  .getCommandSpec()
                  .args()
                  .forEach(argument -> addArgument(job, argument, names));
            });
    ConfigFactory.parseString(Settings.load(null, List.of()).json())
        .entrySet()
        .forEach(
            setting ->
                names.add(
                    "setting "
                        + setting.getKey()
                        + " = "
                        + setting.getValue().render(ConfigRenderOptions.concise())));
    for (InputTable table : InputTable.values()) {
      table.columnNames().forEach(column -> names.add("input " + table + " " + column));
    }
    for (ResultTable table : ResultTable.values()) {
      StructField[] fields = table.schema().fields();
      for (int i = 0; i < fields.length; i++) {
        names.add(
            "result %s %02d %s %s"
                .formatted(table, i + 1, fields[i].name(), fields[i].dataType().simpleString()));
      }
    }
    for (Code code : Code.values()) {
      names.add("code " + Names.of(code));
    }
    return names.stream().sorted().toList();
  }

  private static void addArgument(
      String job, CommandLine.Model.ArgSpec argument, List<String> names) {
    String name =
        job
            + " "
            + (argument instanceof CommandLine.Model.OptionSpec option
                ? option.longestName()
                : argument.paramLabel());
    Object initial = argument.initialValue();
    names.add(
        "option "
            + name
            + (argument.required()
                ? " required"
                : initial instanceof Number || initial instanceof Enum<?> ? " = " + initial : ""));
    if (argument.completionCandidates() != null) {
      argument.completionCandidates().forEach(choice -> names.add("choice " + name + " " + choice));
    }
  }
}
