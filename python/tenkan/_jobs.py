"""Whole jobs of the command line."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from . import _engine, _frames
from ._engine import InputError
from ._frames import Place


class Result:
    """What a job printed and wrote."""

    def __init__(self, spark: Any, java_result: Any) -> None:
        self._spark = spark
        self._result = java_result
        #: 0, or 3 where something could not be valued; see the table problems.
        self.status: int = java_result.status()
        self.output: str = java_result.output()

    def table(self, name: str) -> Any:
        """The rows that the job wrote to a result table, as a Spark DataFrame."""
        from pyspark.sql import DataFrame

        return DataFrame(self._result.table(name), self._spark)


def run(spark: Any, *arguments: object) -> Result:
    """Runs a job in a PySpark that has tenkan.jar among its spark.jars. Raises RuntimeError if it published nothing."""
    gateway = spark.sparkContext._gateway
    words = gateway.new_array(gateway.jvm.java.lang.String, len(arguments))
    for place, argument in enumerate(arguments):
        words[place] = str(argument)
    result = Result(spark, gateway.jvm.dev.tenkan.api.Tenkan.run(spark._jsparkSession, words))
    if result.status not in (0, 3):
        raise RuntimeError(result.output)
    return result


@dataclass(frozen=True)
class Regression:
    """The tables of the job `regress`. Printing it gives the job's summary."""

    coefficients: pd.DataFrame
    fit: pd.DataFrame
    problems: pd.DataFrame
    summary: str

    def __str__(self) -> str:
        return self.summary


def regress(
    data: pd.DataFrame | Place,
    formula: str | Sequence[str],
    *,
    settings: Mapping[str, Any] | None = None,
    spark: Any = None,
    **options: str,
) -> Regression:
    """Takes the options of `regress`: estimator, entity, time, effects, errors, weights and where."""
    spark = _engine.session(spark)
    frames = {"data": data} if isinstance(data, pd.DataFrame) else {}
    with tempfile.TemporaryDirectory(prefix="tenkan-") as folder:
        _frames.save(frames, folder, spark)
        table = os.path.join(folder, "data.csv") if isinstance(data, pd.DataFrame) else _frames.location(data)
        arguments = ["regress", "--table", table, "--out", os.path.join(folder, "out")]
        arguments += [f"--formula={one}" for one in ([formula] if isinstance(formula, str) else formula)]
        arguments += [f"--{name}={value}" for name, value in options.items()] + _frames.options(None, settings, None)
        try:
            answer = _engine.engine(spark).ask(ask="regress", arguments=arguments)
        except InputError as refusal:
            raise InputError(_frames.in_rows(str(refusal), frames)) from None
    coefficients, fit, problems = (_frames.frame(answer[name]) for name in ["coefficients", "fit", "problems"])
    summary = "\n".join(line for line in answer["output"].splitlines() if not line.startswith("["))
    return Regression(coefficients, fit, problems, summary)
