package dev.tenkan.internal.jobs.io.file;

import dev.tenkan.internal.jobs.config.InputFormat.DateOrder;
import java.text.Normalizer;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.chrono.JapaneseChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalQuery;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The dates that a text can mean. A time of day after the date is dropped. */
public final class DateText {

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:T|,? |,|日,? ?)(\\d\\d?[:時][\\d:.,分秒]*(?: ?[AP]M)?(?: ?(?:Z|[A-Z]{3,4}|[+-]\\d\\d:?(?:\\d\\d)?))?)$|日$");

  /** The year from which two digits count; the US Treasury's yields start in it. */
  private static final int FIRST_SHORT_YEAR = 1962;

  /** Beside a month's name, any punctuation is taken for a space. */
  private static final List<DateTimeFormatter> NAMED =
      formats("D[ ]MMM[ ]Y", "D[ ]MMMM[ ]Y", "[EEEE ][EEE ]MMM D uuuu", "[EEEE ][EEE ]MMMM D uuuu");

  private static final Pattern ORDINAL_OR_PUNCTUATION =
      Pattern.compile("(?i)(?<=\\d)(?:st|nd|rd|th)[-/., ]*|[-/., ]+");

  private static final List<DateTimeFormatter> YEAR_FIRST = formats("uuuu-N-D", "uuuuMMdd");
  private static final List<DateTimeFormatter> ERAS =
      formats("Gy-N-D", "GGGGGy-N-D").stream()
          .map(era -> era.withChronology(JapaneseChronology.INSTANCE).withLocale(Locale.JAPAN))
          .toList();

  /** Nobody who puts the month first writes points. */
  private static final Map<DateOrder, List<DateTimeFormatter>> IN_DOUBT =
      Map.of(
          DateOrder.DMY, formats("D/N/Y", "D-N-Y", "D.N.Y"),
          DateOrder.MDY, formats("N/D/Y", "N-D-Y"),
          DateOrder.YMD, formats("Z/N/dd", "Z-N-dd", "Z.N.dd"));

  private static final List<DateTimeFormatter> ZONED =
      formats("H:mm[:ss][ ][XXX][XX][X]", "h:mm[:ss][ ]a[ ][XXX][XX][X]");

  private DateText() {}

  /**
   * Y is a year of two digits or four, and Z one of two. D and N are a day and a month of at most
   * two.
   */
  private static List<DateTimeFormatter> formats(String... patterns) {
    List<DateTimeFormatter> formats = new ArrayList<>();
    for (String pattern : patterns) {
      DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().parseCaseInsensitive();
      for (String part : pattern.split("(?=[YZDN])|(?<=[YZDN])")) {
        switch (part) {
          case "Y" -> format.appendValueReduced(ChronoField.YEAR, 2, 4, FIRST_SHORT_YEAR);
          case "Z" -> format.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_SHORT_YEAR);
          case "D" -> format.appendValue(ChronoField.DAY_OF_MONTH, 1, 2, SignStyle.NOT_NEGATIVE);
          case "N" -> format.appendValue(ChronoField.MONTH_OF_YEAR, 1, 2, SignStyle.NOT_NEGATIVE);
          default -> format.appendPattern(part);
        }
      }
      formats.add(format.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT));
    }
    return formats;
  }

  /**
   * By each order in which it is a day of the calendar. A text that has no doubt is in all of them.
   */
  public static Map<DateOrder, LocalDate> readings(String written) {

    String text = TIME.matcher(plain(written)).replaceFirst("");
    String tight = StringUtils.deleteWhitespace(text);
    String dashed = StringUtils.replaceChars(tight, "/.年月元", "----1");
    Optional<LocalDate> sure =
        date(YEAR_FIRST, dashed)
            .or(() -> date(ERAS, dashed))
            .or(
                () ->
                    date(
                        NAMED,
                        ORDINAL_OR_PUNCTUATION
                            .matcher(text)
                            .replaceAll(" ")
                            .replaceFirst("(?i)(?<=sep)t(?!e)", "")));
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    IN_DOUBT.forEach(
        (order, formats) ->
            sure.or(() -> date(formats, tight)).ifPresent(date -> readings.put(order, date)));
    return readings;
  }

  /** In the order that the user has set; null if it is no date then. */
  static @Nullable LocalDate in(DateOrder order, String written) {
    return readings(
            order == DateOrder.MDY
                ? written.replaceFirst("^\\s*(\\d\\d?)\\. ?(\\d\\d?)\\.", "$1/$2/")
                : written)
        .get(order);
  }

  /** The time of day at a text's end, if it states its offset from UTC. */
  static Optional<OffsetTime> zonedTime(String written) {

    Matcher time = TIME.matcher(plain(written));
    return time.find() && time.group(1) != null
        ? parsed(
            ZONED,
            time.group(1).replaceAll("[.,]\\d+", "").replaceFirst("(?i)UTC|GMT", "Z"),
            OffsetTime::from)
        : Optional.empty();
  }

  /** Whether a text is a time in UTC other than midnight, whose date may not be its market's. */
  public static boolean isInUtcByDay(String text) {
    return zonedTime(text)
        .filter(
            time ->
                time.getOffset().equals(ZoneOffset.UTC)
                    && !time.toLocalTime().equals(LocalTime.MIDNIGHT))
        .isPresent();
  }

  public static boolean isDate(String text) {
    return !readings(text).isEmpty();
  }

  private static String plain(String written) {
    return Normalizer.normalize(StringUtils.left(written, 80), Normalizer.Form.NFKC).strip();
  }

  private static Optional<LocalDate> date(List<DateTimeFormatter> formats, String text) {
    // A year of three digits is of another calendar.
    return parsed(formats, text, LocalDate::from).filter(date -> date.getYear() >= 1000);
  }

  private static <T> Optional<T> parsed(
      List<DateTimeFormatter> formats, String text, TemporalQuery<T> wanted) {
    for (DateTimeFormatter format : formats) {
      // Most texts are in none of the formats, and an exception for each would be slow.
      ParsePosition end = new ParsePosition(0);
      try {
        if (format.parseUnresolved(text, end) != null && end.getIndex() == text.length()) {
          return Optional.of(format.parse(text, wanted));
        }
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }
}
