"""The JVM that does the work: a child process, or that of a running PySpark."""

from __future__ import annotations

import atexit
import json
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

#: Work that is shorter shows no progress.
QUIET_SECONDS = 3.0
LOOK_SECONDS = 0.2


class TenkanError(RuntimeError):
    """The work failed. Where that is a bug of Tenkan's, `details` has what a report of it needs."""

    def __init__(self, message: str, details: str = "") -> None:
        super().__init__(message)
        self.details = details


class InputError(TenkanError, ValueError):
    """A table, a setting or a question cannot be used. The message says where, and why."""


def _home() -> Path:
    packed = Path(__file__).resolve().parent / "_runtime"
    return packed if packed.is_dir() else packed.parents[2]


def jar() -> str:
    """The path of tenkan.jar, for the setting spark.jars of your own Spark."""
    for path in [_home() / "tenkan.jar", _home() / "jobs/target/tenkan.jar"]:
        if path.is_file():
            return str(path)
    raise TenkanError(f"{_home()} has not been built; run ./tenkan --version there, or install the wheel")


def _java_command() -> list[str]:
    home = _home()
    own = Path(jar())
    if (home / "lib").is_dir():
        spark = [str(path) for path in sorted((home / "lib").iterdir())]
    else:
        spark = (own.parent / "spark.classpath").read_text().split(os.pathsep)
    java_home = os.environ.get("JAVA_HOME")
    return [
        str(Path(java_home) / "bin/java") if java_home else "java",
        f"@{home / 'conf/jvm.options'}",
        f"@{home / 'conf/launcher.options'}",
        f"-XX:CompilerDirectivesFile={home / 'conf/compiler.json'}",
        f"-XX:SharedArchiveFile={own.parent / 'classes.jsa'}",
        "-Xlog:disable",
        f"-Dtenkan.home={home}",
        *os.environ.get("TENKAN_JAVA_OPTS", "").split(),
        "-cp",
        os.pathsep.join([str(own), *spark, *filter(None, [os.environ.get("TENKAN_CLASSPATH")])]),
        "dev.tenkan.cli.BridgeProcess",
    ]


class Engine(ABC):
    """Takes one request at a time."""

    def __init__(self) -> None:
        self._turn = threading.Lock()

    @abstractmethod
    def _send(self, request: str) -> None: ...

    @abstractmethod
    def _messages(self) -> Iterator[dict[str, Any]]:
        """Any progress, and at last the response."""

    @abstractmethod
    def _interrupt(self) -> None: ...

    def ask(self, **request: Any) -> Any:
        with self._turn:
            self._send(json.dumps(request, allow_nan=False))
            try:
                response = self._await(time.monotonic() + QUIET_SECONDS)
            except KeyboardInterrupt:
                self._interrupt()
                self._await(float("inf"))
                raise
        if "refusal" in response:
            raise InputError(response["refusal"])
        if "failure" in response:
            raise TenkanError(response["failure"], response.get("trace", ""))
        return response["result"]

    def _await(self, quiet_until: float) -> dict[str, Any]:
        unsaid = ""
        for message in self._messages():
            if "progress" not in message:
                return message
            unsaid = message["progress"] or unsaid
            if unsaid and time.monotonic() > quiet_until:
                print(unsaid, end="", file=sys.stderr, flush=True)
                unsaid = ""
        raise AssertionError("messages end with a response")


class Child(Engine):
    """A JVM of our own. It ends when this process does."""

    def __init__(self) -> None:
        super().__init__()
        self._log = tempfile.TemporaryFile()
        try:
            # In a session of its own, so that Ctrl-C stops the work and not the JVM.
            self._process = subprocess.Popen(
                _java_command(),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                encoding="utf-8",
                env={"SPARK_LOCAL_IP": "127.0.0.1", **os.environ},
                start_new_session=True,
            )
        except FileNotFoundError:
            raise TenkanError("Tenkan needs a JDK, 17 or 21: put java on the PATH, or set JAVA_HOME") from None
        self._lines: queue.Queue[str | None] = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()
        atexit.register(self._process.terminate)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def _read(self) -> None:
        for line in self._process.stdout or []:
            if line.startswith("{"):
                self._lines.put(line)
        self._lines.put(None)

    def _send(self, request: str) -> None:
        try:
            print(request, file=self._process.stdin, flush=True)
        except BrokenPipeError:
            self._lines.put(None)

    def _messages(self) -> Iterator[dict[str, Any]]:
        while True:
            try:
                line = self._lines.get(timeout=LOOK_SECONDS)
            except queue.Empty:
                yield {"progress": ""}
                continue
            if line is None:
                self._log.seek(0)
                log = self._log.read().decode(errors="replace")
                yield {"failure": "Java has stopped; Tenkan needs a JDK, 17 or 21, and 4 GB of memory", "trace": log}
            else:
                yield json.loads(line)

    def _interrupt(self) -> None:
        self._send("")


class InSpark(Engine):
    """The JVM of a PySpark session."""

    def __init__(self, spark: Any) -> None:
        super().__init__()
        if not has_jar(spark):
            raise TenkanError("this Spark session lacks Tenkan; start it with spark.jars set to tenkan.jar()")
        self._bridge = spark._jvm.dev.tenkan.cli.Bridge(spark._jsparkSession)
        self._thread = ThreadPoolExecutor(1)

    def _send(self, request: str) -> None:
        self._answer = self._thread.submit(self._bridge.call, request)

    def _messages(self) -> Iterator[dict[str, Any]]:
        while not wait([self._answer], LOOK_SECONDS).done:
            yield {"progress": self._bridge.progress()}
        self._bridge.progress()
        yield json.loads(self._answer.result())

    def _interrupt(self) -> None:
        self._bridge.interrupt()


def has_jar(spark: Any) -> bool:
    return type(spark._jvm.dev.tenkan.cli.Bridge).__name__ == "JavaClass"


_child: Child | None = None
_starting = threading.Lock()


def child() -> Child:
    global _child
    with _starting:
        if _child is None or not _child.is_alive():
            _child = Child()
        return _child


def session(spark: Any) -> Any:
    """The one that is given, or else a running one that has the jar, or else None."""
    if spark is None and "pyspark.sql" in sys.modules:
        active = sys.modules["pyspark.sql"].SparkSession.getActiveSession()
        return active if active is not None and has_jar(active) else None
    return spark


def engine(spark: Any) -> Engine:
    return child() if spark is None else InSpark(spark)
