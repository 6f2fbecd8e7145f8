package dev.tenkan.risk;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.tenkan.Internal;
import dev.tenkan.JavaSerialized;
import java.io.Serializable;

/** A portfolio's positions in one currency: the most that is ever added up. */
@Internal
@DefaultSerializer(JavaSerialized.class)
public record Book(String portfolio, String currency) implements Serializable {}
