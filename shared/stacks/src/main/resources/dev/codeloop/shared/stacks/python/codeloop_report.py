"""Writes a test session as one JSON event a line, at once, so that a crash loses nothing."""

from __future__ import annotations

import os
import traceback
from json import dumps
from time import time_ns
from types import FrameType
from typing import NamedTuple

FOLDER_VARIABLE = "CODELOOP_PYTHON_REPORTS"
RUNNER_PACKAGES = {"_pytest", "pluggy", "importlib", "codeloop_pytest", "codeloop_unittest"}
TEXT_LIMIT = 30_000
CAUSES_SHOWN = 4


class Failure(NamedTuple):
    type: str | None
    message: str
    trace: str


class Test(NamedTuple):
    suite: str
    name: str
    file: str | None = None
    line: int | None = None

    def subtest(self, label: str) -> Test:
        return self._replace(name=f"{self.name} (subtest {label})")


class Report:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        # A descriptor, because tests replace open() and the file system with fakes.
        path = os.path.join(folder, f"{time_ns()}-{os.getpid()}.jsonl")
        self._file = os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_APPEND), "ab", buffering=0)
        self._write(event="python_session")

    @classmethod
    def claim(cls) -> Report | None:
        """The report of the outermost session. Workers, and sessions that tests start, get none."""
        folder = os.environ.pop(FOLDER_VARIABLE, None)
        return cls(folder) if folder else None

    def collected(self, count: int) -> None:
        self._write(event="collected", count=count)

    def started(self, name: str) -> None:
        self._write(event="started", name=name)

    def result(
        self, test: Test, status: str, failure: Failure | None = None, seconds: float = 0, retried: bool = False
    ) -> None:
        cause = failure._asdict() if failure else None
        self._write(event="test", status=status, failure=cause, seconds=seconds, retried=retried, **test._asdict())

    def end(self, gap: str | None) -> None:
        """gap: why the results do not cover all that was collected."""
        self._write(event="ended", gap=gap)
        self._file.close()
        os.environ[FOLDER_VARIABLE] = self._folder

    def _write(self, **event: object) -> None:
        self._file.write(dumps(event).encode("ascii") + b"\n")


def describe(error: BaseException) -> Failure:
    """The error with a traceback in Python's own form, whatever style the runner was told to print."""
    chain: list[BaseException] = []
    link: BaseException | None = error
    while link is not None and len(chain) < CAUSES_SHOWN:
        chain.append(link)
        link = link.__cause__ or (None if link.__suppress_context__ else link.__context__)
    # What went wrong in a group is in its members.
    if type(error).__name__.endswith("ExceptionGroup"):
        chain[:0] = getattr(error, "exceptions", [])[:1]
    trace = "\nwhich led to:\n".join(_traceback(link) for link in reversed(chain))
    return Failure(type(chain[0]).__name__, bounded(_message(chain[0])), bounded(trace))


def bounded(text: str) -> str:
    """Short enough to store, and free of the lone surrogates that xdist cannot send."""
    if len(text) > TEXT_LIMIT:
        text = text[: TEXT_LIMIT // 2] + "\n...\n" + text[-TEXT_LIMIT // 2 :]
    return text.encode("utf-8", "replace").decode("utf-8")


def _message(error: BaseException) -> str:
    try:
        return str(error.msg if isinstance(error, SyntaxError) else error)
    except Exception:
        return "(its __str__ raised an exception)"


def _traceback(error: BaseException) -> str:
    frames = ((frame, line) for frame, line in traceback.walk_tb(error.__traceback__) if not _hidden(frame))
    lines = traceback.StackSummary.extract(frames).format() + traceback.format_exception_only(type(error), error)
    return "Traceback (most recent call last):\n" + "".join(lines)


def _hidden(frame: FrameType) -> bool:
    names = frame.f_globals
    return (
        str(names.get("__name__")).partition(".")[0] in RUNNER_PACKAGES
        or "__unittest" in names
        or "__tracebackhide__" in frame.f_code.co_varnames
    )
