"""From Python's values to what the engine reads, and from its tables to pandas."""

from __future__ import annotations

import datetime
import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._engine import InputError

Rows = pd.DataFrame | Iterable[Mapping[str, Any]]
Place = str | os.PathLike[str]

DTYPES = {"double": "float64", "integer": "Int64", "long": "Int64", "boolean": "boolean"}


def frame(table: Mapping[str, Any]) -> pd.DataFrame:
    columns = list(zip(*table["rows"], strict=True)) or [()] * len(table["names"])
    series: dict[str, pd.Series[Any]] = {}
    for name, kind, cells in zip(table["names"], table["types"], columns, strict=True):
        if kind in ("date", "LocalDate"):
            series[name] = pd.Series(np.array(cells, dtype="datetime64[ns]"))
        else:
            series[name] = pd.Series(list(cells), dtype=pd.api.types.pandas_dtype(DTYPES.get(kind.lower(), "object")))
    return pd.DataFrame(series)


def plain(value: Any) -> Any:
    """As JSON has it, with None for what is missing."""
    if isinstance(value, Mapping):
        return {str(key): plain(one) for key, one in value.items()}
    if isinstance(value, list | tuple | set | np.ndarray | pd.Series | pd.Index):
        return [plain(one) for one in value]
    if pd.isna(value):
        return None
    if isinstance(value, datetime.date | np.datetime64):
        return pd.Timestamp(value).date().isoformat()
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not np.isfinite(value):
        return str(value)
    return value if isinstance(value, str | bool | int | float) else str(value)


def records(rows: Rows) -> list[dict[str, Any]]:
    """Without their empty cells."""
    given = tidy(rows).to_dict("records") if isinstance(rows, pd.DataFrame) else rows
    return [{name: cell for name, cell in plain(row).items() if cell is not None} for row in given]


def tidy(table: pd.DataFrame) -> pd.DataFrame:
    """With any named index as columns, and with the whole numbers that a gap has made floats, such as 7203.0."""
    flat = table.reset_index([name for name in table.index.names if name is not None and name not in table.columns])
    for place, (_, column) in enumerate(flat.items()):
        if column.dtype.kind == "f" and ((column % 1 == 0) & (column.abs() < 2**53) | column.isna()).all():
            flat.isetitem(place, column.astype("Int64").array)
    return flat


def save(tables: Mapping[str, pd.DataFrame], folder: str, spark: Any) -> None:
    if spark is not None and not spark.sparkContext.master.startswith("local"):
        raise InputError("a cluster cannot read DataFrames from here; write them to its storage, and give that")
    for name, table in tables.items():
        if not isinstance(table, pd.DataFrame) or not re.fullmatch(r"\w+", name):
            raise InputError(f"{name} must be the name of an input table, with a pandas DataFrame")
        tidy(table).to_csv(Path(folder) / f"{name}.csv", index=False)


def in_rows(message: str, tables: Mapping[str, pd.DataFrame]) -> str:
    """Names the DataFrames and their rows, in place of the files that carried them."""

    def place(found: re.Match[str]) -> str:
        name, line = found.groups()
        if name not in tables:
            return found.group()
        row = int(line or 0) - 2
        return f"{name} row {tables[name].index[row]}" if 0 <= row < len(tables[name]) else name

    return re.sub(r"(\w+)\.csv(?: line (\d+))?", place, message)


def location(place: Place) -> str:
    """The engine may have started in another folder."""
    text = os.fspath(place)
    return text if re.match(r"\w\w+:", text) else os.path.abspath(os.path.expanduser(text))


def options(preset: str | None, settings: Mapping[str, Any] | None, config: Place | None) -> list[str]:
    words = [] if preset is None else ["--preset", preset]
    words += [] if config is None else ["--config", location(config)]
    return words + [f"--set={key}={json.dumps(plain(value))}" for key, value in (settings or {}).items()]
