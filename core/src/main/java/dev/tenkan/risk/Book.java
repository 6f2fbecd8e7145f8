package dev.tenkan.risk;

import dev.tenkan.Internal;
import java.io.Serializable;

/** A portfolio's positions in one currency: the most that is ever added up. */
@Internal
public record Book(String portfolio, String currency) implements Serializable {}
