package dev.tenkan.table;

import dev.tenkan.saved.SavedFile;
import dev.tenkan.settings.InputFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** Those whose files can be imported as they were downloaded. */
public enum Publisher {
  /** Japan's Ministry of Finance: government bond yields. */
  MOF,
  /** The US Treasury: par yields. */
  UST,
  /** The Japan Securities Dealers Association: daily reference quotes. */
  JSDA;

  List<InputTable> tables() {
    return this == JSDA
        ? List.of(InputTable.BONDS, InputTable.BOND_QUOTES)
        : List.of(InputTable.CURVES);
  }

  List<InputRow> rows(SavedFile file, Configuration hadoop, InputTable table) {
    return switch (this) {
      case MOF -> CurveFile.rows(file, hadoop, "JPY");
      case UST -> CurveFile.rows(file, hadoop, "USD");
      case JSDA ->
          table == InputTable.BONDS
              ? new JsdaFile(file, hadoop).bonds()
              : new JsdaFile(file, hadoop).quotes();
    };
  }

  /** What the user's settings leave open is as this publisher has it. */
  InputFormat completed(InputFormat given) {
    return new InputFormat(
        Objects.requireNonNullElse(given.encoding(), "windows-31j"),
        Objects.requireNonNullElse(
            given.dateOrder(), this == UST ? InputFormat.DateOrder.MDY : InputFormat.DateOrder.YMD),
        given.decimalMark(),
        given.zone(),
        Map.of());
  }
}
