package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.problem.Names;

/** The input columns. Each has one type and one range in every table. */
public enum Column {
  DATE(Type.DATE),
  ISSUE_DATE(Type.DATE),
  MATURITY_DATE(Type.DATE),
  CONVERSION_START(Type.DATE),
  CONVERSION_END(Type.DATE),
  START_DATE(Type.DATE),
  END_DATE(Type.DATE),
  EX_DATE(Type.DATE),
  EFFECTIVE_DATE(Type.DATE),
  EXPIRY_DATE(Type.DATE),
  PERIOD_END(Type.DATE),
  FIRST_COUPON_DATE(Type.DATE),
  LAST_COUPON_DATE(Type.DATE),
  CLOSED(Type.DATE),
  END_OF_MONTH(Type.CODE),
  PRICE_UNIT(Type.TEXT),
  DENOMINATION(Type.POSITIVE, 0, 1e12),
  CONVERSION_RATIO(Type.POSITIVE, 0, 1e12),
  NOTICE_DAYS(Type.WHOLE, 0, 366),
  SECURITY_ID(Type.TEXT),
  INDEX_ID(Type.TEXT),
  DEALER(Type.TEXT),
  SERIES(Type.TEXT),
  FACTOR(Type.TEXT),
  OTHER_FACTOR(Type.TEXT),

  BOND_ID(Type.TEXT),
  STOCK_ID(Type.TEXT),
  INSTRUMENT_ID(Type.TEXT),
  PORTFOLIO(Type.TEXT),
  NAME(Type.TEXT),
  ISSUER(Type.TEXT),
  ISSUE_TYPE(Type.TEXT),
  CURRENCY(Type.CODE),
  STOCK_CURRENCY(Type.CODE),
  BASE_CURRENCY(Type.CODE),
  QUOTE_CURRENCY(Type.CODE),
  RATING(Type.CODE),
  MODEL(Type.TEXT),
  EXCHANGEABLE(Type.TEXT),
  DAY_COUNT(Type.TEXT),
  QUOTE_TYPE(Type.TEXT),
  TYPE(Type.TEXT),

  COUPON_FREQUENCY(Type.WHOLE, 0, 12),
  TRIGGER_DAYS(Type.WHOLE, 1, 10_000),
  WINDOW_DAYS(Type.WHOLE, 1, 10_000),
  DEALERS(Type.WHOLE, 0, 10_000),

  PRICE(Type.POSITIVE, 0, 1e6),
  REDEMPTION(Type.POSITIVE, 0, 1e6),
  ISSUE_PRICE(Type.POSITIVE, 0, 1e6),
  EXERCISE_PRICE(Type.POSITIVE, 0, 1e12),
  CONVERSION_PRICE(Type.POSITIVE, 0, 1e12),
  LOWER_CONVERSION_PRICE(Type.POSITIVE, 0, 1e12),
  UPPER_CONVERSION_PRICE(Type.POSITIVE, 0, 1e12),
  STOCK_PRICE(Type.POSITIVE, 0, 1e12),
  RATE(Type.POSITIVE, 0, 1e12),
  FIXED_FX_RATE(Type.POSITIVE, 0, 1e12),
  CLOSE(Type.POSITIVE, 0, 1e12),
  ADJUSTED_CLOSE(Type.POSITIVE, 0, 1e15),
  TRIGGER_PCT(Type.POSITIVE, 0, 1e4),
  VOL_PCT(Type.POSITIVE, 0, 500),

  TENOR_YEARS(Type.NUMBER, 0, 200),
  COUPON_PCT(Type.NUMBER, 0, 100),
  FLOOR_PCT(Type.NUMBER, 0, 1e4),
  THRESHOLD_PCT(Type.NUMBER, 0, 100),
  THRESHOLD_AMOUNT(Type.NUMBER, 0, 1e12),
  AMOUNT(Type.NUMBER, 0, 1e12),
  EXTRA_SHARES_PCT(Type.NUMBER, 0, 1000),
  SPREAD_BP(Type.NUMBER, -1e4, 1e5),
  YIELD_PCT(Type.NUMBER, -50, 900),
  YIELD_HIGH_PCT(Type.NUMBER, -50, 900),
  YIELD_MEDIAN_PCT(Type.NUMBER, -50, 900),
  YIELD_LOW_PCT(Type.NUMBER, -50, 900),
  BID_ASK_BP(Type.NUMBER, 0, 1e5),
  VALUE(Type.NUMBER, -1e15, 1e15),
  CORRELATION(Type.NUMBER, -1, 1),
  ZERO_RATE_PCT(Type.NUMBER, -20, 200),
  PAR_YIELD_PCT(Type.NUMBER, -20, 200),
  DIVIDEND_YIELD_PCT(Type.NUMBER, 0, 100),
  BORROW_PCT(Type.NUMBER, -100, 500),
  RATE_PCT(Type.NUMBER, -20, 200),
  SHARES(Type.NUMBER, 0, 1e18),
  BOOK_EQUITY(Type.NUMBER, -1e18, 1e18),
  TOTAL_ASSETS(Type.POSITIVE, 0, 1e18),
  VOLUME(Type.NUMBER, 0, 1e18),
  OUTSTANDING(Type.NUMBER, 0, 1e18),
  SHARES_OUTSTANDING(Type.NUMBER, 0, 1e18),
  RATIO(Type.POSITIVE, 0, 1e6),
  CASH(Type.NUMBER, 0, 1e12),
  QUANTITY(Type.NUMBER, -1e15, 1e15),
  UNDERLYING_ID(Type.TEXT),
  RIGHT(Type.TEXT),
  EXERCISE(Type.TEXT),
  MULTIPLIER(Type.POSITIVE, 0, 1e12),
  STRIKE(Type.POSITIVE, 0, 1e12),
  RECOVERY_PCT(Type.NUMBER, 0, 99),
  /** A contract's {@code coupon_pct}, which may be negative. */
  FIXED_RATE_PCT(Type.NUMBER, -20, 100),
  TAG(Type.TEXT),
  /** A tag's {@code value}, which is text. */
  TAG_VALUE(Type.TEXT),
  PARENT(Type.TEXT),
  REFERENCE(Type.TEXT),
  NAV(Type.POSITIVE, 0, 1e18),
  MEASURE(Type.TEXT),
  METHOD(Type.TEXT),
  SCENARIO(Type.TEXT),
  LIMIT(Type.NUMBER, 0, 1e18),
  LIMIT_PCT(Type.NUMBER, 0, 1e6),
  CONFIDENCE(Type.POSITIVE, 0, 1),
  HORIZON_DAYS(Type.WHOLE, 1, 2500),
  CREDIT_LINK(Type.NUMBER, 0, 5),
  IMPLIED_VOL_PCT(Type.POSITIVE, 0, 500),
  BID(Type.NUMBER, 0, 1e12),
  ASK(Type.NUMBER, 0, 1e12),
  REFERENCE_CLOSE(Type.POSITIVE, 0, 1e12),
  RISK_FREE(Type.CODE),
  EX_COUPON_DAYS(Type.WHOLE, 0, 90),
  KEEPS_LAST_COUPON(Type.CODE),
  YIELD_CONVENTION(Type.TEXT),
  TERMS_DATE(Type.DATE),
  NAMES(Type.WHOLE, 1, 10_000),
  RECALL_SPREAD_BP(Type.NUMBER, -1e4, 1e5),
  UPFRONT_PCT(Type.NUMBER, -100, 100),
  /** A contract's {@code price}, which for a future may be 0 or less. */
  CONTRACT_PRICE(Type.NUMBER, -1e6, 1e6),
  SIDE(Type.CODE),
  PRE_CLOSE(Type.POSITIVE, 0, 1e12),
  /** A trade's {@code price}, of whatever kind its instrument's quotes are. */
  TRADE_PRICE(Type.NUMBER, -1e12, 1e12),
  FEES(Type.NUMBER, -1e15, 1e15),
  MARGIN_PCT(Type.NUMBER, 0, 1000);

  enum Type {
    TEXT,
    /** Text in which case does not matter. It is kept in upper case. */
    CODE,
    DATE,
    WHOLE,
    /** A number above 0. */
    POSITIVE,
    NUMBER
  }

  final Type type;
  final double least;
  final double most;

  Column(Type type) {
    this(type, 0, 0);
  }

  Column(Type type, double least, double most) {
    this.type = type;
    this.least = least;
    this.most = most;
  }

  boolean isNumber() {
    return !isText() && type != Type.DATE;
  }

  CellNormaliser.Kind kind() {
    return switch (this) {
      case TENOR_YEARS -> CellNormaliser.Kind.TENOR;
      case CONFIDENCE -> CellNormaliser.Kind.PERCENT;
      case VALUE -> CellNormaliser.Kind.ANY_NUMBER;
      case VOLUME, OUTSTANDING, SHARES_OUTSTANDING, SHARES, BOOK_EQUITY, TOTAL_ASSETS ->
          CellNormaliser.Kind.AMOUNT;
      default ->
          isText()
              ? CellNormaliser.Kind.TEXT
              : type == Type.DATE
                  ? CellNormaliser.Kind.DATE
                  : name().endsWith("_PCT")
                      ? CellNormaliser.Kind.PERCENT
                      : CellNormaliser.Kind.NUMBER;
    };
  }

  boolean isText() {
    return type == Type.TEXT || type == Type.CODE;
  }

  @Override
  public String toString() {
    return Names.of(
        this == FIXED_RATE_PCT
            ? COUPON_PCT
            : this == TAG_VALUE
                ? VALUE
                : this == CONTRACT_PRICE || this == TRADE_PRICE ? PRICE : this);
  }
}
