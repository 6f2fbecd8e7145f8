package dev.tenkan.jobs.result;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;

/**
 * A row of {@code jump_to_default}: what one issuer's default would do to a portfolio, net of its
 * hedges.
 */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record JumpToDefaultRow(
    String portfolio, String issuer, String currency, double marketValue, double pnl)
    implements ResultRow {}
