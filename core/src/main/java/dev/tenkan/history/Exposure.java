package dev.tenkan.history;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;
import dev.tenkan.instrument.Mark;
import dev.tenkan.market.FactorHistory;
import java.io.Serializable;
import java.util.List;

/**
 * One unit of an instrument that is ready to be revalued: its mark in the reporting currency, and
 * the past changes, without gaps, of all that moves it.
 */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record Exposure(Mark mark, List<FactorHistory> factors) implements Serializable {
  public String id() {
    return mark.profile().id();
  }
}
