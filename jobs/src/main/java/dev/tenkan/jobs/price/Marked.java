package dev.tenkan.jobs.price;

import dev.tenkan.Internal;
import dev.tenkan.instrument.InstrumentModel;
import dev.tenkan.instrument.Mark;
import java.io.Serializable;

/** An instrument that has a value on the run's date. */
@Internal
public record Marked(InstrumentModel model, Mark mark) implements Serializable {
  public String id() {
    return model.id();
  }
}
