package dev.tenkan.internal.jobs.price;

import dev.tenkan.internal.book.MarginRule;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.problem.Code;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the table {@code margin_rules}. */
final class MarginRows {
  private MarginRows() {}

  /** A rule that cannot be followed leaves every margin unknown, as it may be the largest. */
  static List<MarginRule> read(InputContext context, LoadedMarket market) throws IOException {
    if (!context.openData().has(InputTable.MARGIN_RULES)) {
      return List.of();
    }
    LoadedTable table =
        LoadedTable.of(context.openData().scan(InputTable.MARGIN_RULES, DateRange.ALL), 1);
    table.problems().forEach(context::report);
    context.record().readFor("margin", List.of(table));
    Set<String> tags = market.book().tags().names();
    List<MarginRule> rules = new ArrayList<>();
    for (InputRow row :
        table.collect().values().stream().flatMap(group -> group.rows().stream()).toList()) {
      String tag = row.text(Column.TAG);
      boolean isClear = tag == null ? !row.has(Column.TAG_VALUE) : tags.contains(tag);
      if (!isClear) {
        context.report(
            Code.BAD_ROW
                .warning(
                    null,
                    "no margin is given, as a rule "
                        + (tag == null
                            ? "has a value, but no tag"
                            : "names the unknown tag " + tag + Suggestions.ifNear(tag, tags)))
                .at(row.origin()));
      }
      rules.add(
          row.isGood() && isClear
              ? new MarginRule(
                  row.requiredNumber(Column.MARGIN_PCT) / 100, tag, row.text(Column.TAG_VALUE))
              : new MarginRule(Double.NaN, null, null));
    }
    return rules;
  }
}
