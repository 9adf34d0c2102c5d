"""Runs a script such as `manage.py`, or `-m django`, and records the tests that Django hands to unittest."""

from __future__ import annotations

import os
import runpy
import sys
import unittest
from fnmatch import fnmatchcase
from typing import Any

from codeloop_report import Report
from codeloop_unittest import RecordingResult, keep_matching

plain_run = unittest.TextTestRunner.run


def recording_run(runner: Any, suite: Any) -> Any:
    """Keeps the result class that the project's TEST_RUNNER chose, and adds the recording to it."""
    report = Report.claim()
    if report is None:
        return plain_run(runner, suite)
    runner.resultclass = type("Result", (RecordingResult, runner.resultclass), {"report": report})
    report.collected(suite.countTestCases())
    result = plain_run(runner, suite)
    report.end("Django was stopped before its last test" if result.shouldStop else None)
    return result


def keep_to(pattern: str) -> None:
    """What `-k` does, for every loader. Django would reset the attribute, so the method is wrapped."""
    wanted = pattern if "*" in pattern else f"*{pattern}*"
    all_names = unittest.TestLoader.getTestCaseNames
    all_tests = unittest.TestLoader.loadTestsFromModule

    def matching_names(loader: Any, case: Any) -> list[str]:
        prefix = f"{case.__module__}.{case.__qualname__}."
        return [name for name in all_names(loader, case) if fnmatchcase(prefix + name, wanted)]

    def matching_tests(*args: Any, **kwargs: Any) -> Any:
        return keep_matching(all_tests(*args, **kwargs), [wanted])

    unittest.TestLoader.loadTestsFromModule = matching_tests  # type: ignore[assignment]
    unittest.TestLoader.getTestCaseNames = matching_names  # type: ignore[assignment]


if __name__ == "__main__":
    unittest.TextTestRunner.run = recording_run  # type: ignore[assignment]
    if "CODELOOP_DJANGO_FILTER" in os.environ:
        keep_to(os.environ.pop("CODELOOP_DJANGO_FILTER"))
    del sys.argv[0]
    if sys.argv[0] == "-m":
        del sys.argv[0]
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
    else:
        sys.path[0] = os.path.dirname(os.path.abspath(sys.argv[0]))
        runpy.run_path(sys.argv[0], run_name="__main__")
