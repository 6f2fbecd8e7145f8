package dev.tenkan.internal.jobs.io.file;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * What a text means as a number, in plain digits.
 *
 * @param withPoint where a point is the decimal mark; null if it is no number then
 * @param withComma likewise
 */
record NumberText(@Nullable String withPoint, @Nullable String withComma) {
  private static final int LONGEST = 400;
  private static final String EXPONENT = "(?:[eE][-+]?\\d+)?";
  private static final Pattern POINT =
      Pattern.compile(
          "[-+]?(?=\\.?\\d)(?:\\d*|[1-9]\\d{0,2}(?:,\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:\\.\\d*)?"
              + EXPONENT);
  private static final Pattern COMMA =
      Pattern.compile("[-+]?(?=,?\\d)(?:\\d*|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d+)?" + EXPONENT);
  private static final Pattern BLANK_IN_THOUSANDS =
      Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");
  private static final Pattern MARKED_NEGATIVE =
      Pattern.compile("[−–▲△] ?(.*)|\\((.*)\\)|(\\d.*)-");
  private static final Pattern DECORATION = Pattern.compile("^(-?)[¥$€£] ?| ?[€円元]$");

  private static final Pattern SCALED = Pattern.compile("(.*\\d) ?([kKMBT万億亿]|mn|bn)");

  /**
   * A percent sign, or a letter for thousands or millions, is taken only in a kind of column that
   * can have one.
   */
  static NumberText of(String written, CellNormaliser.Kind kind) {
    if (written.length() > LONGEST) {
      return new NumberText(null, null);
    }
    String text = Normalizer.normalize(written, Normalizer.Form.NFKC).strip();
    Matcher negative = MARKED_NEGATIVE.matcher(text);
    text =
        negative.matches()
            ? "-"
                + ObjectUtils.firstNonNull(negative.group(1), negative.group(2), negative.group(3))
            : text;
    boolean isPercent =
        kind == CellNormaliser.Kind.PERCENT
            || (kind == CellNormaliser.Kind.ANY_NUMBER && text.endsWith("%"));
    text =
        isPercent
            ? Strings.CS.removeEnd(text, "%").strip()
            : DECORATION.matcher(text).replaceAll("$1");
    Matcher scaled = SCALED.matcher(text);
    if (!isPercent
        && (kind == CellNormaliser.Kind.AMOUNT || kind == CellNormaliser.Kind.ANY_NUMBER)
        && scaled.matches()) {
      text = scaled.group(1) + "e" + exponent(scaled.group(2));
    }
    text = BLANK_IN_THOUSANDS.matcher(text).replaceAll("");
    return new NumberText(
        POINT.matcher(text).matches() ? text.replace(",", "") : null,
        COMMA.matcher(text).matches() ? text.replace(".", "").replace(',', '.') : null);
  }

  private static int exponent(String scale) {
    return switch (scale) {
      case "k", "K" -> 3;
      case "万" -> 4;
      case "M", "mn" -> 6;
      case "億", "亿" -> 8;
      case "B", "bn" -> 9;
      default -> 12;
    };
  }
}
