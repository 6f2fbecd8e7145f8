package dev.tenkan.pricing;

/** The chosen model cannot price one of the bond's terms. */
public final class UnsupportedTermsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  UnsupportedTermsException(String message) {
    super(message);
  }
}
