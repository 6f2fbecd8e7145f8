package dev.tenkan.jobs.result;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;
import dev.tenkan.risk.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code var}. The tail of one position, or of a portfolio where there is no instrument,
 * for one method and factor.
 */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record VarRow(
    String portfolio,
    @Nullable String instrumentId,
    Measure.Method method,
    String factor,
    double confidence,
    int horizonDays,
    double marketValue,
    double var,
    double varPct,
    double es,
    double varLow,
    double varHigh,
    double componentEs,
    int unvalued,
    @Nullable String currency,
    double quantity)
    implements ResultRow {}
