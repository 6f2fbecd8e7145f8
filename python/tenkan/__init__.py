"""Prices and risk of convertible bonds, on pandas. See docs/library.md."""

from ._bond import Bond
from ._book import Book, open
from ._engine import InputError, TenkanError, jar
from ._jobs import Regression, Result, regress, run

__all__ = ["Bond", "Book", "InputError", "Regression", "Result", "TenkanError", "jar", "open", "regress", "run"]
