package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.problem.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The schemas of the input tables. */
// Nothing here changes after construction, and ordinals never leave the process.
@SuppressWarnings({"ImmutableEnumChecker", "EnumOrdinal"})
public enum InputTable {
  BONDS(
      Column.BOND_ID,
      List.of(Column.BOND_ID, Column.CURRENCY, Column.MATURITY_DATE),
      List.of(
          Column.NAME,
          Column.ISSUER,
          Column.ISSUE_DATE,
          Column.COUPON_PCT,
          Column.COUPON_FREQUENCY,
          Column.DAY_COUNT,
          Column.REDEMPTION,
          Column.QUOTE_TYPE,
          Column.RATING,
          Column.STOCK_ID,
          Column.CONVERSION_PRICE,
          Column.CONVERSION_START,
          Column.CONVERSION_END,
          Column.MODEL,
          Column.EXCHANGEABLE,
          Column.STOCK_CURRENCY,
          Column.FIXED_FX_RATE,
          Column.ISSUE_PRICE,
          Column.END_OF_MONTH,
          Column.FIRST_COUPON_DATE,
          Column.LAST_COUPON_DATE,
          Column.DENOMINATION,
          Column.CONVERSION_RATIO,
          Column.PRICE_UNIT,
          Column.ISSUE_TYPE),
      Column.RISK_FREE,
      Column.EX_COUPON_DAYS,
      Column.KEEPS_LAST_COUPON,
      Column.YIELD_CONVENTION),
  CLAUSES(
      Column.BOND_ID,
      List.of(Column.BOND_ID, Column.TYPE, Column.START_DATE),
      List.of(
          Column.END_DATE,
          Column.PRICE,
          Column.COUPON_PCT,
          Column.TRIGGER_PCT,
          Column.TRIGGER_DAYS,
          Column.WINDOW_DAYS,
          Column.FLOOR_PCT,
          Column.LOWER_CONVERSION_PRICE,
          Column.UPPER_CONVERSION_PRICE,
          Column.THRESHOLD_PCT,
          Column.THRESHOLD_AMOUNT,
          Column.NOTICE_DAYS)),
  BOND_QUOTES(
      Column.BOND_ID,
      List.of(Column.DATE, Column.BOND_ID),
      List.of(
          Column.PRICE,
          Column.VOL_PCT,
          Column.SPREAD_BP,
          Column.CONVERSION_PRICE,
          Column.RATING,
          Column.YIELD_PCT,
          Column.YIELD_HIGH_PCT,
          Column.YIELD_LOW_PCT,
          Column.DEALERS,
          Column.VOLUME,
          Column.OUTSTANDING,
          Column.BID_ASK_BP,
          Column.YIELD_MEDIAN_PCT),
      Column.BID,
      Column.ASK,
      Column.REFERENCE_CLOSE),
  STOCK_QUOTES(
      Column.STOCK_ID,
      List.of(Column.DATE, Column.STOCK_ID, Column.CLOSE),
      List.of(
          Column.ADJUSTED_CLOSE,
          Column.DIVIDEND_YIELD_PCT,
          Column.BORROW_PCT,
          Column.VOLUME,
          Column.SHARES_OUTSTANDING,
          Column.CURRENCY),
      Column.IMPLIED_VOL_PCT,
      Column.PRE_CLOSE,
      Column.BID,
      Column.ASK),
  CURVES(
      Column.CURRENCY,
      List.of(Column.DATE, Column.CURRENCY, Column.TENOR_YEARS),
      List.of(Column.ZERO_RATE_PCT, Column.PAR_YIELD_PCT)),
  SPREADS(
      Column.CURRENCY,
      List.of(Column.DATE, Column.CURRENCY, Column.RATING, Column.SPREAD_BP),
      List.of(Column.TENOR_YEARS)),
  POSITIONS(
      Column.PORTFOLIO,
      List.of(Column.PORTFOLIO, Column.INSTRUMENT_ID, Column.QUANTITY),
      List.of(Column.DATE),
      Column.SIDE),
  DIVIDENDS(Column.STOCK_ID, List.of(Column.STOCK_ID, Column.EX_DATE, Column.AMOUNT), List.of()),
  MAKE_WHOLE(
      Column.BOND_ID,
      List.of(Column.BOND_ID, Column.EFFECTIVE_DATE, Column.STOCK_PRICE, Column.EXTRA_SHARES_PCT),
      List.of()),
  FX(
      Column.BASE_CURRENCY,
      List.of(Column.DATE, Column.BASE_CURRENCY, Column.QUOTE_CURRENCY, Column.RATE),
      List.of()),
  POTENTIAL_SHARES(
      Column.STOCK_ID,
      List.of(
          Column.DATE,
          Column.STOCK_ID,
          Column.SECURITY_ID,
          Column.OUTSTANDING,
          Column.EXERCISE_PRICE,
          Column.EXPIRY_DATE),
      List.of()),
  CONVERSIONS(
      Column.STOCK_ID,
      List.of(Column.DATE, Column.STOCK_ID, Column.SECURITY_ID, Column.SHARES),
      List.of()),
  ACCOUNTS(
      Column.STOCK_ID,
      List.of(Column.STOCK_ID, Column.PERIOD_END, Column.BOOK_EQUITY, Column.TOTAL_ASSETS),
      List.of()),
  EX_RIGHTS(Column.STOCK_ID, List.of(Column.STOCK_ID, Column.EX_DATE), List.of()),
  INDEX_QUOTES(Column.INDEX_ID, List.of(Column.DATE, Column.INDEX_ID, Column.CLOSE), List.of()),
  SHORT_RATES(Column.CURRENCY, List.of(Column.DATE, Column.CURRENCY, Column.RATE_PCT), List.of()),
  DEALER_QUOTES(
      Column.BOND_ID,
      List.of(Column.DATE, Column.BOND_ID, Column.DEALER, Column.YIELD_PCT),
      List.of()),
  MARKET_VOLUMES(Column.CURRENCY, List.of(Column.DATE, Column.CURRENCY, Column.VOLUME), List.of()),
  MACRO(Column.SERIES, List.of(Column.DATE, Column.SERIES, Column.VALUE), List.of()),
  CORRELATIONS(
      Column.FACTOR, List.of(Column.FACTOR, Column.OTHER_FACTOR, Column.CORRELATION), List.of()),
  HOLIDAYS(Column.CURRENCY, List.of(Column.DATE, Column.CURRENCY), List.of()),
  CORPORATE_ACTIONS(
      Column.STOCK_ID,
      List.of(Column.STOCK_ID, Column.EX_DATE),
      List.of(Column.RATIO, Column.CASH)),
  DERIVATIVES(
      Column.INSTRUMENT_ID,
      List.of(Column.INSTRUMENT_ID, Column.TYPE, Column.CURRENCY),
      List.of(
          Column.UNDERLYING_ID,
          Column.EXPIRY_DATE,
          Column.MULTIPLIER,
          Column.STRIKE,
          Column.RIGHT,
          Column.EXERCISE,
          Column.FIXED_RATE_PCT,
          Column.RECOVERY_PCT),
      Column.START_DATE,
      Column.DAY_COUNT,
      Column.COUPON_FREQUENCY,
      Column.TERMS_DATE,
      Column.NAMES,
      Column.RECALL_SPREAD_BP),
  DERIVATIVE_QUOTES(
      Column.INSTRUMENT_ID,
      List.of(Column.DATE, Column.INSTRUMENT_ID),
      List.of(Column.CONTRACT_PRICE, Column.VOL_PCT, Column.SPREAD_BP),
      Column.UPFRONT_PCT,
      Column.VOLUME),
  TAGS(
      Column.INSTRUMENT_ID, List.of(Column.INSTRUMENT_ID, Column.TAG, Column.TAG_VALUE), List.of()),
  PORTFOLIOS(
      Column.PORTFOLIO,
      List.of(Column.PORTFOLIO),
      List.of(Column.PARENT, Column.NAV, Column.DATE, Column.REFERENCE),
      Column.CURRENCY,
      Column.CLOSED),
  LIMITS(
      Column.PORTFOLIO,
      List.of(Column.PORTFOLIO, Column.MEASURE),
      List.of(
          Column.LIMIT,
          Column.LIMIT_PCT,
          Column.METHOD,
          Column.CONFIDENCE,
          Column.HORIZON_DAYS,
          Column.SCENARIO),
      Column.NAME,
      Column.CURRENCY,
      Column.TAG,
      Column.TAG_VALUE),
  ISSUERS(
      Column.ISSUER,
      List.of(Column.ISSUER),
      List.of(Column.STOCK_ID, Column.CREDIT_LINK, Column.RECOVERY_PCT)),
  TRADES(
      Column.PORTFOLIO,
      List.of(
          Column.DATE, Column.PORTFOLIO, Column.INSTRUMENT_ID, Column.QUANTITY, Column.TRADE_PRICE),
      List.of(Column.FEES, Column.SIDE)),
  MARGIN_RULES(Column.TAG, List.of(Column.MARGIN_PCT), List.of(Column.TAG, Column.TAG_VALUE));

  /** What rows are grouped by. */
  final Column entity;

  final List<Column> required;
  final List<Column> columns;

  /** The place of the first column that was added after fingerprints had been stored. */
  final int firstAdded;

  private final int[] indexes = new int[Column.values().length];

  InputTable(Column entity, List<Column> required, List<Column> optional, Column... added) {
    this.entity = entity;
    this.required = required;
    columns = Stream.of(required, optional, List.of(added)).flatMap(List::stream).toList();
    firstAdded = columns.size() - added.length;
    Arrays.setAll(indexes, ordinal -> columns.indexOf(Column.values()[ordinal]));
  }

  /** Whether a file or a folder of that name would be read as a table. */
  public static boolean isNamed(String fileName) {
    return TableFiles.tableNamed(fileName).isPresent();
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::toString).toList();
  }

  /** The column's place in a row, or -1. */
  int indexOf(Column column) {
    return indexes[column.ordinal()];
  }

  /** Whether every row has a date, so that the table grows by the day. */
  public boolean isHistory() {
    return required.contains(Column.DATE);
  }

  boolean isQuotes() {
    return this == BOND_QUOTES || this == STOCK_QUOTES;
  }

  /** Whether a row is still worth having when its cell in a column is bad. No price needs these. */
  boolean canSpare(Column column) {
    return switch (this) {
      case PORTFOLIOS, ISSUERS -> column != entity;
      case BONDS -> column == Column.ISSUER;
      case DERIVATIVE_QUOTES -> column == Column.VOLUME;
      case BOND_QUOTES, STOCK_QUOTES ->
          switch (column) {
            case ADJUSTED_CLOSE,
                PRE_CLOSE,
                VOLUME,
                SHARES_OUTSTANDING,
                OUTSTANDING,
                DEALERS,
                BID_ASK_BP,
                IMPLIED_VOL_PCT,
                BID,
                ASK ->
                true;
            default -> false;
          };
      default -> false;
    };
  }

  /** Optional columns of which a file must have one. */
  List<Column> oneOf() {
    return switch (this) {
      case BOND_QUOTES ->
          List.of(
              Column.PRICE,
              Column.VOL_PCT,
              Column.YIELD_PCT,
              Column.SPREAD_BP,
              Column.YIELD_HIGH_PCT,
              Column.BID);
      case CURVES -> List.of(Column.ZERO_RATE_PCT, Column.PAR_YIELD_PCT);
      case DERIVATIVE_QUOTES ->
          List.of(Column.CONTRACT_PRICE, Column.VOL_PCT, Column.SPREAD_BP, Column.UPFRONT_PCT);
      case LIMITS -> List.of(Column.LIMIT, Column.LIMIT_PCT);
      default -> List.of();
    };
  }

  /** The columns of which a row of market history has one, unless its market was shut. */
  public List<Column> observed() {
    return switch (this) {
      case BOND_QUOTES, CURVES, DERIVATIVE_QUOTES -> oneOf();
      case STOCK_QUOTES, INDEX_QUOTES -> List.of(Column.CLOSE);
      case SPREADS -> List.of(Column.SPREAD_BP);
      case FX -> List.of(Column.RATE);
      case SHORT_RATES -> List.of(Column.RATE_PCT);
      case DEALER_QUOTES -> List.of(Column.YIELD_PCT);
      case MARKET_VOLUMES -> List.of(Column.VOLUME);
      case MACRO -> List.of(Column.VALUE);
      default -> List.of();
    };
  }

  /** The columns that the headers of a wide file give. */
  List<Column> spreadOut() {
    return switch (this) {
      case CURVES -> List.of(Column.TENOR_YEARS);
      case SPREADS -> List.of(Column.RATING);
      case FX -> List.of(Column.BASE_CURRENCY, Column.QUOTE_CURRENCY);
      case POSITIONS -> List.of(Column.INSTRUMENT_ID);
      case DIVIDENDS -> List.of(entity);
      default -> observed().isEmpty() ? List.of() : List.of(entity);
    };
  }

  /**
   * The columns in which no two rows may all agree. None for positions and trades, whose lots add
   * up.
   */
  List<Column> key() {
    return switch (this) {
      case BONDS, DERIVATIVES, ISSUERS -> List.of(entity);
      case TAGS -> List.of(entity, Column.TAG);
      case CLAUSES, LIMITS, MARGIN_RULES -> columns;
      case BOND_QUOTES,
          STOCK_QUOTES,
          INDEX_QUOTES,
          SHORT_RATES,
          MARKET_VOLUMES,
          MACRO,
          HOLIDAYS,
          DERIVATIVE_QUOTES,
          PORTFOLIOS ->
          List.of(Column.DATE, entity);
      case DEALER_QUOTES -> List.of(Column.DATE, entity, Column.DEALER);
      case POTENTIAL_SHARES, CONVERSIONS -> List.of(Column.DATE, entity, Column.SECURITY_ID);
      case CORRELATIONS -> List.of(entity, Column.OTHER_FACTOR);
      case ACCOUNTS -> List.of(entity, Column.PERIOD_END);
      case CURVES -> List.of(Column.DATE, entity, Column.TENOR_YEARS);
      case SPREADS -> List.of(Column.DATE, entity, Column.RATING, Column.TENOR_YEARS);
      case POSITIONS, TRADES -> List.of();
      case DIVIDENDS, EX_RIGHTS, CORPORATE_ACTIONS -> List.of(entity, Column.EX_DATE);
      case MAKE_WHOLE -> List.of(entity, Column.EFFECTIVE_DATE, Column.STOCK_PRICE);
      case FX -> List.of(Column.DATE, entity, Column.QUOTE_CURRENCY);
    };
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
