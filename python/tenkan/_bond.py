"""One bond, priced without Spark."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any

import pandas as pd

from . import _engine, _frames
from ._engine import InputError
from ._frames import Place, Rows


class Bond:
    """Takes the columns of `bonds`, and the rows of `clauses`, `dividends` and `make_whole`, without identifiers."""

    def __init__(self, *, clauses: Rows = (), dividends: Rows = (), make_whole: Rows = (), **columns: Any) -> None:
        tables = {"bonds": [columns], "clauses": clauses, "dividends": dividends, "make_whole": make_whole}
        self._tables = {name: _frames.records(rows) for name, rows in tables.items()}

    def price(
        self,
        *,
        preset: str | None = None,
        settings: Mapping[str, Any] | None = None,
        config: Place | None = None,
        **quote: Any,
    ) -> pd.DataFrame:
        """A row with the columns of `prices` for each quote.

        It takes date, a flat rate_pct, and the columns of `bond_quotes` and `stock_quotes`, each a value or an array.
        With a price and no vol_pct, it finds the implied volatility.
        """
        columns: dict[str, Any] = _frames.plain(quote)
        lengths = {len(cells) for cells in columns.values() if isinstance(cells, list)} or {1}
        if len(lengths) > 1:
            raise InputError(f"the arrays must be of one length, and have {sorted(lengths)}")
        rows = [
            {name: cells[row] if isinstance(cells, list) else cells for name, cells in columns.items()}
            for row in range(lengths.pop())
        ]
        answer = _engine.child().ask(
            ask="price",
            arguments=_frames.options(preset, settings, config),
            rows=[{name: cell for name, cell in row.items() if cell is not None} for row in rows],
            **self._tables,
        )
        for warning in answer["warnings"]:
            warnings.warn(warning, stacklevel=2)
        return _frames.frame(answer["prices"])
