package dev.tenkan.jobs.result;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code exposures}: the Greeks in money of one position, or of a portfolio where there is
 * no instrument.
 */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record ExposureRow(
    String portfolio,
    @Nullable String instrumentId,
    @Nullable String currency,
    double marketValue,
    double deltaAmount,
    double gammaAmount,
    double vega,
    double rho,
    double cs01,
    double theta,
    int unvalued)
    implements ResultRow {}
