"""`python -m unittest`, reporting to CodeLoop.

With `--roots A B -- [options]` it discovers and runs the tests of each folder in turn.
"""

from __future__ import annotations

import os
import re
import sys
import unittest
from fnmatch import fnmatch, fnmatchcase
from time import perf_counter
from typing import Any

from codeloop_report import Failure, Report, Test, bounded, describe

# How unittest names a class or module whose fixture failed, and how it quotes an import that did.
FIXTURE = re.compile(r"(?:setUp|tearDown)(Class|Module) \((.+)\)")
QUOTED_ERROR = re.compile(r'.*^  File "[^\n]*\n(?: [^\n]*\n)*([\w.]+):? ?(.*)', re.DOTALL | re.MULTILINE)
NOTHING_RAN = 5


def identify(case: Any) -> Test:
    """The module and the name within it. Only a test that can be loaded by that name has a file."""
    fixture = FIXTURE.fullmatch(case.id())
    if fixture:
        module, _, name = fixture.group(2).rpartition(".")
        return _in_module(module, name) if fixture.group(1) == "Class" else _in_module(fixture.group(2))
    kind = type(case)
    if kind.__module__ == "unittest.loader":
        return _in_module(case._testMethodName)
    if kind.__module__ in ("doctest", "unittest.case"):
        return Test(kind.__module__, case.id())
    test = _in_module(kind.__module__, f"{kind.__qualname__}.{case._testMethodName}")
    code = getattr(getattr(kind, case._testMethodName, None), "__code__", None)
    return test._replace(line=code.co_firstlineno) if code and code.co_filename == test.file else test


def _in_module(module: str, name: str | None = None) -> Test:
    file = getattr(sys.modules.get(module), "__file__", None)
    if file is None:
        candidates = (os.path.join(folder, *module.split(".")) + ".py" for folder in sys.path)
        file = next(filter(os.path.isfile, candidates), None)
    return Test(module, name or module, file)


def _failure(case: Any, error: BaseException) -> Failure:
    quoted = QUOTED_ERROR.match(str(error)) if type(case).__name__ == "_FailedTest" else None
    if quoted:
        return Failure(quoted.group(1), bounded(quoted.group(2).strip()), bounded(str(error)))
    failure = describe(error)
    # A doctest has no frame of its own, and names its place in the message.
    return failure._replace(trace=failure.message) if type(case).__module__ == "doctest" else failure


class RecordingResult(unittest.TextTestResult):
    report: Report

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._current: Any = None
        self._started = 0.0
        self._statuses: set[str] = set()

    def startTest(self, test: Any) -> None:
        super().startTest(test)
        self._current, self._started, self._statuses = test, perf_counter(), set()
        self.report.started(test.id())

    def stopTest(self, test: Any) -> None:
        super().stopTest(test)
        if test is self._current and not self._statuses & {"failed", "subtest failed"}:
            self._record(test, "passed" if "passed" in self._statuses else "skipped")
        self._current = None

    def addSuccess(self, test: Any) -> None:
        super().addSuccess(test)
        self._statuses.add("passed")

    def addSkip(self, test: Any, reason: str) -> None:
        super().addSkip(test, reason)
        if self._current is None:
            self._record(test, "skipped")

    def addExpectedFailure(self, test: Any, err: Any) -> None:
        super().addExpectedFailure(test, err)
        self._statuses.discard("passed")

    def addError(self, test: Any, err: Any) -> None:
        super().addError(test, err)
        self._fail(test, _failure(test, err[1]))

    def addFailure(self, test: Any, err: Any) -> None:
        super().addFailure(test, err)
        self._fail(test, _failure(test, err[1]))

    def addUnexpectedSuccess(self, test: Any) -> None:
        super().addUnexpectedSuccess(test)
        self._fail(test, Failure(None, "it is marked as an expected failure, but passed", ""))

    def addSubTest(self, test: Any, subtest: Any, err: Any) -> None:
        super().addSubTest(test, subtest, err)
        self._statuses.add("subtest failed" if err else "passed")
        if err:
            label = subtest.id()[len(test.id()) :].strip()
            self.report.result(identify(test).subtest(label), "failed", describe(err[1]))

    def _fail(self, test: Any, failure: Failure) -> None:
        if test is not self._current or "failed" not in self._statuses:
            self._record(test, "failed", failure)
        self._statuses.add("failed")

    def _record(self, test: Any, status: str, failure: Failure | None = None) -> None:
        seconds = perf_counter() - self._started if test is self._current else 0
        self.report.result(identify(test), status, failure, seconds)


class RecordingRunner(unittest.TextTestRunner):
    resultclass = RecordingResult

    def run(self, test: Any) -> Any:
        RecordingResult.report.collected(test.countTestCases())
        return super().run(test)


def keep_matching(suite: Any, patterns: list[str]) -> Any:
    """Applies `-k` to what `load_tests` adds, such as doctests, which unittest itself lets through."""

    def is_wanted(test: Any) -> bool:
        if isinstance(test, unittest.BaseTestSuite):
            keep_matching(test, patterns)
            return True
        stands_for_an_error = type(test).__module__ == "unittest.loader"
        return stands_for_an_error or any(fnmatchcase(test.id(), pattern) for pattern in patterns)

    if isinstance(suite, unittest.BaseTestSuite):
        suite._tests[:] = filter(is_wanted, suite._tests)
    return suite


class FilteringLoader(unittest.TestLoader):
    def loadTestsFromModule(self, *args: Any, **kwargs: Any) -> Any:
        suite = super().loadTestsFromModule(*args, **kwargs)
        return keep_matching(suite, self.testNamePatterns) if self.testNamePatterns else suite


class BothPatternsLoader(FilteringLoader):
    def _match_path(self, path: str, full_path: str, pattern: str) -> bool:
        return fnmatch(path, pattern) or (pattern == "test*.py" and path.endswith("_test.py"))


def run(arguments: list[str], loader: unittest.TestLoader) -> unittest.TestResult:
    argv = ["python -m unittest", *arguments]
    return unittest.main(module=None, argv=argv, testRunner=RecordingRunner, testLoader=loader, exit=False).result


def run_root(root: str, options: list[str]) -> unittest.TestResult:
    # Folders that are not packages may each have a test module of the same name.
    for entry in os.listdir(root):
        name = os.path.splitext(entry)[0]
        file = getattr(sys.modules.get(name), "__file__", None)
        if "test" in name and file and not file.startswith(os.path.join(os.path.abspath(root), entry)):
            for loaded in [module for module in sys.modules if module.partition(".")[0] == name]:
                del sys.modules[loaded]
    if os.path.abspath(root) in sys.path:
        sys.path.remove(os.path.abspath(root))
    sys.path.insert(0, os.path.abspath(root))
    return run(["discover", "-s", root, *options], BothPatternsLoader())


def main(arguments: list[str]) -> int:
    report = Report.claim()
    if report is None:
        sys.exit("this runner is started by CodeLoop; use python -m unittest")
    RecordingResult.report = report
    if arguments[:1] == ["--roots"]:
        end = arguments.index("--")
        roots = [os.path.abspath(root) for root in arguments[1:end]]
        results = [run_root(root, arguments[end + 1 :]) for root in roots]
    else:
        results = [run(arguments, unittest.TestLoader())]
    report.end("unittest was stopped before its last test" if any(result.shouldStop for result in results) else None)
    if not all(result.wasSuccessful() for result in results):
        return 1
    return 0 if any(result.testsRun or result.skipped for result in results) else NOTHING_RAN


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
