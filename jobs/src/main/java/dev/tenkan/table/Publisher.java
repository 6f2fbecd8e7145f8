package dev.tenkan.table;

import java.util.List;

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

  List<InputRow> rows(PublishedFile file, InputTable table) {
    return switch (this) {
      case MOF -> CurveFile.rows(file, "JPY", CurveFile::japaneseDate);
      case UST -> CurveFile.rows(file, "USD", CurveFile::americanDate);
      case JSDA -> table == InputTable.BONDS ? JsdaFile.bonds(file) : JsdaFile.quotes(file);
    };
  }
}
