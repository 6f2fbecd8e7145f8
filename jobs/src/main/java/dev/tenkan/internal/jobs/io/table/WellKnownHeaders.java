package dev.tenkan.internal.jobs.io.table;

import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What vendors call the columns. All are in the form of {@link ColumnNames#key}, the surest first.
 */
final class WellKnownHeaders {
  private static final List<String> DATE =
      List.of(
          "tradedate",
          "observationdate",
          "datetime",
          "timestamp",
          "dates",
          "timeperiod",
          "datadate",
          "日付",
          "日期",
          "交易日期");
  private static final List<String> TICKER =
      List.of("ticker", "symbol", "tscode", "ric", "銘柄コード", "股票代码");
  private static final List<String> CLOSE =
      List.of(
          "close",
          "closelast",
          "pxlast",
          "closingprice",
          "closeprice",
          "4close",
          "終値",
          "收盘",
          "收盘价",
          "lastprice",
          "last",
          "price");
  private static final List<String> ADJUSTED =
      List.of("adjclose", "adjustedclosingprice", "5adjustedclose", "調整後終値");
  private static final List<String> VOLUME = List.of("pxvolume", "vol", "出来高", "成交量");
  private static final Pattern UNUSED =
      Pattern.compile(
          "\\d?(px|adj)?(open|high|low|mid|bid|ask)|changepct|pctchg|pctchange|change|dividends|stocksplits|capitalgains|repaired|turnover|vwap|始値|高値|安値|开盘|最高|最低|unnamed\\d+");

  private WellKnownHeaders() {}

  static List<String> of(InputTable table, Column column) {
    return switch (column) {
      case DATE -> table.isHistory() ? DATE : List.of();
      case STOCK_ID, INDEX_ID -> table.isHistory() ? TICKER : List.of();
      case INSTRUMENT_ID ->
          table == InputTable.POSITIONS || table == InputTable.TRADES ? TICKER : List.of();
      case QUANTITY -> List.of("qty", "shares", "sharesheld");
      case SIDE -> List.of("buysell", "longshort", "direction", "action");
      case CLOSE, RATE -> CLOSE;
      case PRICE -> table == InputTable.BOND_QUOTES ? CLOSE : List.of();
      case ADJUSTED_CLOSE -> ADJUSTED;
      // Of a convertible, "Vol" is as likely its volatility.
      case VOLUME -> table == InputTable.STOCK_QUOTES ? VOLUME : List.of();
      default -> List.of();
    };
  }

  /** Whether a header is a usual part of a download that no table has, and so no misspelling. */
  static boolean isUnused(String header) {
    return UNUSED.matcher(ColumnNames.key(header)).matches();
  }

  /** Whether headers are the fields of one instrument. OPEN and LOW alone are tickers. */
  static boolean areFields(List<String> headers) {
    List<String> keys = headers.stream().map(ColumnNames::key).toList();
    return keys.containsAll(List.of("high", "low"))
        || keys.contains("volume")
        || !Collections.disjoint(keys, ADJUSTED);
  }
}
