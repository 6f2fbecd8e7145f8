"""A book that is read and priced once, and then answers questions."""

from __future__ import annotations

import shutil
import tempfile
import weakref
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from . import _engine, _frames
from ._engine import InputError
from ._frames import Place, Rows


class Book:
    """One date's book. Its tables have the columns of the result tables, and it publishes nothing."""

    def __init__(self, data: Place | Mapping[str, pd.DataFrame] | None, arguments: list[str], spark: Any) -> None:
        self._frames = dict(data) if isinstance(data, Mapping) else {}
        folder = tempfile.mkdtemp(prefix="tenkan-")
        self._delete = weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        if isinstance(data, Mapping):
            _frames.save(data, folder, spark)
        if data is not None:
            arguments = [*arguments, "--data", folder if isinstance(data, Mapping) else _frames.location(data)]
        self._engine = _engine.engine(spark)
        self._number = 0
        opened = self._ask("open", arguments=arguments, tables=list(self._frames))
        self._number = opened["book"]
        #: The date on which it is valued.
        self.date = pd.Timestamp(opened["date"])

    def _ask(self, question: str, **more: Any) -> Any:
        try:
            return self._engine.ask(ask=question, book=self._number, **more)
        except InputError as refusal:
            raise InputError(_frames.in_rows(str(refusal), self._frames)) from None

    def table(self, name: str) -> pd.DataFrame:
        """Any table of a night that needs no earlier night, such as leverage, liquidation or pnl_vectors."""
        return _frames.frame(self._ask("table", table=name))

    def prices(self) -> pd.DataFrame:
        """Each bond's price and Greeks."""
        return self.table("prices")

    def exposures(self) -> pd.DataFrame:
        """The Greeks in money. A portfolio's own row has no instrument_id."""
        return self.table("exposures")

    def var(self) -> pd.DataFrame:
        """VaR and ES by full revaluation, of each portfolio and position."""
        return self.table("var")

    def problems(self) -> pd.DataFrame:
        """All that the questions so far have found wrong with the input."""
        return self.table("problems")

    def stress(self, scenarios: Iterable[Mapping[str, Any]] | None = None) -> pd.DataFrame:
        """Takes scenarios such as {"name": "crash", "stock-pct": -30}, or else uses those of the settings."""
        if scenarios is None:
            return self.table("stress")
        return _frames.frame(self._ask("stress", rows=_frames.records(scenarios)))

    def what_if(self, trades: Rows) -> pd.DataFrame:
        """The VaR before and after trades, which have a portfolio, an instrument_id and a quantity."""
        columns = ["portfolio", "instrument_id", "quantity", "side"]
        rows = [{name: row[name] for name in columns if name in row} for row in _frames.records(trades)]
        return _frames.frame(self._ask("what_if", rows=rows))

    def hedge(self, portfolio: str, instruments: Iterable[str]) -> pd.DataFrame:
        """The trades in some instruments that make a portfolio's ES least. `what_if` takes them as they are."""
        names = [instruments] if isinstance(instruments, str) else [str(one) for one in instruments]
        return _frames.frame(self._ask("hedge", portfolio=portfolio, **{"with": names}))

    def reverse_stress(self, portfolio: str, loss: float | None = None, loss_pct: float | None = None) -> pd.DataFrame:
        """The least moves by which a portfolio loses an amount, or a percentage of its nav."""
        amounts = [float(one) for one in (loss, loss_pct) if one is not None]
        if len(amounts) != 1 or not 0 < amounts[0] < float("inf"):
            raise InputError("give either loss or loss_pct, as a number above 0")
        return _frames.frame(self._ask("reverse_stress", portfolio=portfolio, loss=amounts[0], percent=loss is None))

    def revalue(self, moves: pd.DataFrame) -> pd.DataFrame:
        """Each portfolio's P&L in your own scenarios: a row for each, and a column for each factor that moves.

        A stock's or an exchange rate's cell is a log return, and any other a difference in decimals.
        """
        if not moves.columns.is_unique:
            raise InputError(f"{moves.columns[moves.columns.duplicated()][0]} is given twice")
        columns = {str(name): pd.to_numeric(column, errors="coerce") for name, column in moves.items()}
        cells = {name: ["NaN" if one is None else one for one in _frames.plain(own)] for name, own in columns.items()}
        return pd.DataFrame(self._ask("revalue", moves=cells), index=moves.index)

    def close(self) -> None:
        """Frees the memory that it holds in Spark."""
        self._ask("close")
        self._delete()

    def __enter__(self) -> Book:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _refuse_bad_cells(self) -> None:
        problems = self.problems()
        bad = problems[(problems["code"] == "bad_row") & problems["line"].notna()]
        if len(bad):
            first = bad.sort_values("severity", ascending=False).iloc[0]
            where = _frames.in_rows(f"{first['file']} line {first['line']}", self._frames)
            self.close()
            raise InputError(f"{where}, {first['message']}. With strict=False, bad rows are only listed in problems()")


def open(
    data: Place | Mapping[str, pd.DataFrame] | None = None,
    *,
    date: Any = None,
    preset: str | None = None,
    settings: Mapping[str, Any] | None = None,
    config: Place | None = None,
    spark: Any = None,
    strict: bool = True,
) -> Book:
    """Reads and prices one date, by default the last.

    `data` is a folder of input tables, or DataFrames by the name of their table, or None for the synthetic samples.
    The work is done in `spark`, or in a running PySpark that has Tenkan's jar, or else in a JVM of its own.
    """
    arguments = _frames.options(preset, settings, config) + ([] if date is None else ["--date", _frames.plain(date)])
    book = Book(data, arguments, _engine.session(spark))
    if strict:
        book._refuse_bad_cells()
    return book
