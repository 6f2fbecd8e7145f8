package dev.tenkan.jobs.result;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;

/**
 * A row of {@code firm_value_bonds}. A convertible's clean price in the game, beside the lattice's.
 */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record FirmBondRow(
    String bondId,
    double firmValue,
    double firmVolPct,
    double stockVolPct,
    double dilutionPct,
    double gamePrice,
    double latticePrice,
    double dilutedPrice,
    double marketPrice)
    implements ResultRow {}
