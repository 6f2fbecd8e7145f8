package dev.tenkan.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.UnusableInputException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** HOCON values, read with their type and range. A refusal names the key and where it was set. */
final class SettingsSource {
  private static final ConfigParseOptions HOCON =
      ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setAllowMissing(false);

  private final Config config;

  SettingsSource(@Nullable Path file, List<String> overrides) {
    Config defaults = ConfigFactory.parseResources(SettingsSource.class, "defaults.conf", HOCON);
    if (file != null && !Files.isRegularFile(file)) {
      throw new UnusableInputException("there is no settings file " + file);
    }
    try {
      Config given =
          file == null ? ConfigFactory.empty() : ConfigFactory.parseFile(file.toFile(), HOCON);
      for (String override : overrides) {
        if (!override.matches("(?s)[^=]+=.*\\S.*")) {
          throw new UnusableInputException("--set takes KEY=VALUE, not '" + override + "'");
        }
        given =
            ConfigFactory.parseString(override, HOCON.setOriginDescription("--set " + override))
                .withFallback(given);
      }
      config = given.withFallback(defaults).resolve();
    } catch (ConfigException e) {
      throw new UnusableInputException("malformed settings: " + e.getMessage(), e);
    }
    Set<String> known = keys(defaults);
    for (String key : keys(config)) {
      if (!known.contains(key)) {
        throw new UnusableInputException(
            "unknown setting %s%s; the nearest known one is %s"
                .formatted(key, place(config.getValue(key)), Names.nearest(key, known)));
      }
    }
  }

  Config resolved(String key, int value) {
    return config.withValue(key, ConfigValueFactory.fromAnyRef(value));
  }

  boolean flag(String key) {
    return read(key, "true or false", () -> Optional.of(config.getBoolean(key)));
  }

  long seed(String key) {
    return read(key, "a whole number", () -> Optional.of(decimal(key).longValueExact()));
  }

  int whole(String key, int least, int most) {
    return read(
        key,
        "a whole number from " + least + " to " + most,
        () -> Optional.of(decimal(key).intValueExact()).filter(n -> n >= least && n <= most));
  }

  Optional<Integer> wholeOrAuto(String key, int least, int most) {
    boolean isAuto = config.hasPath(key) && config.getAnyRef(key).equals("auto");
    return isAuto ? Optional.empty() : Optional.of(whole(key, least, most));
  }

  double number(String key, double least, double most) {
    return read(
        key,
        "a number from " + (long) least + " to " + (long) most,
        () -> Optional.of(decimal(key).doubleValue()).filter(x -> x >= least && x <= most));
  }

  Optional<String> currencyOrOwn(String key) {
    String code =
        read(
            key,
            "own, or a currency such as USD",
            () -> Optional.of(config.getString(key)).filter(text -> text.matches("\\w+")));
    return code.equals("own") ? Optional.empty() : Optional.of(code.toUpperCase(Locale.ROOT));
  }

  double between(String key, int above, int below) {
    return read(
        key,
        "a number above " + above + " and below " + below,
        () -> Optional.of(decimal(key).doubleValue()).filter(x -> x > above && x < below));
  }

  <E extends Enum<E>> E choice(String key, Class<E> type) {
    return read(key, "one of " + Names.list(type), () -> Names.parse(type, config.getString(key)));
  }

  <E extends Enum<E>> List<E> choices(String key, Class<E> type) {
    return read(
        key,
        "a list with some of " + Names.list(type),
        () -> {
          List<String> names =
              config.getValue(key).valueType() == ConfigValueType.LIST
                  ? config.getStringList(key)
                  : List.of(config.getString(key));
          List<E> chosen = names.stream().flatMap(n -> Names.parse(type, n).stream()).toList();
          return Optional.of(chosen).filter(all -> !all.isEmpty() && all.size() == names.size());
        });
  }

  /** The library's own getInt would cut 2.5 down to 2. */
  private BigDecimal decimal(String key) {
    return new BigDecimal(config.getString(key));
  }

  private <T> T read(String key, String expected, Supplier<Optional<T>> parse) {
    Optional<T> parsed;
    try {
      parsed = parse.get();
    } catch (ConfigException | ArithmeticException | NumberFormatException e) {
      parsed = Optional.empty();
    }
    return parsed.orElseThrow(
        () -> {
          if (!config.hasPath(key)) {
            return new UnusableInputException(key + " must be " + expected + ", not null");
          }
          ConfigValue value = config.getValue(key);
          return new UnusableInputException(
              "%s must be %s, not %s%s"
                  .formatted(
                      key, expected, value.render(ConfigRenderOptions.concise()), place(value)));
        });
  }

  private static String place(ConfigValue value) {
    String file = value.origin().filename();
    return file == null ? "" : " (" + file + " line " + value.origin().lineNumber() + ")";
  }

  private static Set<String> keys(Config config) {
    return new TreeSet<>(config.entrySet().stream().map(Map.Entry::getKey).toList());
  }
}
