package dev.tenkan.jobs.io.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * A broadcast value. It travels by Java's serialization whatever Spark's serializer is, as Kryo can
 * read neither records nor the JDK's immutable collections.
 */
@Internal
public final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  @DefaultSerializer(JavaSerialized.class)
  private record Box<T>(T value) implements Serializable {}

  private final Broadcast<Box<T>> box;

  private Shared(Broadcast<Box<T>> box) {
    this.box = box;
  }

  public static <T> Shared<T> of(JavaSparkContext spark, T value) {
    return new Shared<>(spark.broadcast(new Box<>(value)));
  }

  public T value() {
    return box.value().value;
  }

  public void unpersist() {
    box.unpersist();
  }
}
