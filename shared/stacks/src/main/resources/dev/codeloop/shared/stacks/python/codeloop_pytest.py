"""A plugin for pytest 6 and later that reports a session to CodeLoop. PYTEST_DONT_REWRITE"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Generator
from dataclasses import dataclass, field
from typing import Any

import pytest

from codeloop_report import Failure, Report, Test, bounded, describe

Wrapper = Generator[None, Any, None]

# Options that choose tests by what changed or by the results of an earlier run.
SELECTING_OPTIONS = (
    "lf",
    "stepwise",
    "stepwise_skip",
    "stepwise_reset",
    "testmon",
    "testmon_forceselect",
    "testmon_nocollect",
    "tmnet",
    "picked",
    "impacted",
)
LOAD_WRAPPERS = ("CollectError", "ConftestImportFailure")
WORDED_BY_PYTEST = ("FixtureLookupError", "DocTestFailure", "MultipleDoctestFailures", "UnexpectedException")


@pytest.hookimpl(hookwrapper=True)
def pytest_load_initial_conftests(early_config: Any) -> Wrapper:
    report = Report.claim()
    if report is None:
        yield
        return
    recorder = Recorder(report, early_config)
    early_config.pluginmanager.register(recorder, "codeloop_recorder")
    early_config.add_cleanup(recorder.close)
    outcome = yield
    if outcome.excinfo:
        error = outcome.excinfo[1]
        recorder.could_not_load(str(getattr(error, "path", "conftest.py")), describe(_unwrapped(error)))
        recorder.close()


# These two run in xdist's workers as well, and what they attach travels with the report.
@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(call: Any) -> Wrapper:
    _attach_failure((yield), call)


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report() -> Wrapper:
    outcome = yield
    if not outcome.excinfo:
        _attach_failure(outcome, getattr(outcome.get_result(), "call", None))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config: Any, items: list[Any]) -> None:
    """Keeps the files that the run is after, with those first that failed last time."""
    with open(os.path.join(os.path.dirname(__file__), "focus.json"), encoding="utf-8") as source:
        focus = json.load(source)
    project = os.environ.get("CODELOOP_PYTHON_PROJECT", "") + os.sep
    files = sorted({str(item.fspath) for item in items if str(item.fspath).startswith(project)})
    shard = focus.get("shard")
    wanted = files[shard["index"] - 1 :: shard["count"]] if shard else focus["only"] or files
    unwanted = set(files) - set(wanted)
    if unwanted:
        config.hook.pytest_deselected(items=[item for item in items if str(item.fspath) in unwanted])
    if unwanted or focus["first"]:
        kept = (item for item in items if str(item.fspath) not in unwanted)
        items[:] = sorted(kept, key=lambda item: str(item.fspath) not in focus["first"])


def _attach_failure(outcome: Any, call: Any) -> None:
    if outcome.excinfo or call is None or call.excinfo is None or not outcome.get_result().failed:
        return
    error = _unwrapped(call.excinfo.value)
    if type(error).__name__ not in WORDED_BY_PYTEST:
        outcome.get_result().codeloop_failure = list(describe(error))


def _unwrapped(error: BaseException) -> BaseException:
    while type(error).__name__ in LOAD_WRAPPERS and error.__cause__ is not None:
        error = error.__cause__
    return error


def _failure(report: Any) -> Failure:
    if hasattr(report, "codeloop_failure"):
        return Failure(*report.codeloop_failure)
    text = bounded(report.longreprtext)
    marked = re.search(r"^E +(.+)", text, re.MULTILINE)
    if marked:
        return Failure("Error", marked.group(1), text)
    verdict = re.search(r"^(Expected|UNEXPECTED EXCEPTION)\b.*", text, re.MULTILINE | re.DOTALL)
    return Failure(None, verdict.group() if verdict else text, text)


@dataclass
class Attempt:
    """What the phases of one test have shown so far."""

    retried: bool = False
    status: str | None = None
    seconds: float = 0
    failure: Failure | None = None
    failed_subtests: list[tuple[str, Failure]] = field(default_factory=list)


class Recorder:
    def __init__(self, report: Report, config: Any) -> None:
        self._report = report
        self._config = config
        self._project = os.environ.get("CODELOOP_PYTHON_PROJECT", os.getcwd())
        self._attempts: dict[tuple[str, object], Attempt] = {}
        self._collected: set[str] = set()
        self._finished: set[str] = set()
        self._stopped_by: str | None = None
        self._failed = False
        self._session: Any = None
        self._closed = False

    @pytest.hookimpl(tryfirst=True)
    def pytest_cmdline_main(self, config: Any) -> None:
        for option in SELECTING_OPTIONS:
            if getattr(config.option, option, False):
                setattr(config.option, option, False)

    def pytest_sessionstart(self, session: Any) -> None:
        self._session = session

    def pytest_collectreport(self, report: Any) -> None:
        test = self._test(report.nodeid)
        if report.failed:
            self._result(test, "failed", _failure(report))
        elif report.skipped:
            self._result(test, "skipped")

    @pytest.hookimpl(trylast=True)
    def pytest_collection_finish(self, session: Any) -> None:
        self._collect([item.nodeid for item in session.items])

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_node_collection_finished(self, ids: list[str]) -> None:
        self._collect(ids)

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self._report.started(nodeid)

    @pytest.hookimpl(trylast=True)
    def pytest_runtest_logreport(self, report: Any) -> None:
        key = (report.nodeid, getattr(report, "node", None))
        if report.outcome not in ("passed", "failed", "skipped"):
            self._attempts[key] = Attempt(retried=True)
            return
        attempt = self._attempts.setdefault(key, Attempt())
        if hasattr(report, "sub_test_description") or hasattr(report, "_sub_test_description"):
            if report.failed:
                attempt.failed_subtests.append((report.head_line[len(report.location[2]) :].strip(), _failure(report)))
            return
        attempt.seconds += report.duration
        if report.failed and attempt.failure is None:
            attempt.status, attempt.failure = "failed", _failure(report)
        elif attempt.status is None and (report.skipped or report.when == "call"):
            attempt.status = report.outcome
        # A worker that crashed reports a phase of its own, and no teardown.
        if report.when not in ("setup", "call") and (attempt.status or attempt.failed_subtests):
            self._finish(report, self._attempts.pop(key))

    def pytest_keyboard_interrupt(self, excinfo: Any) -> None:
        self._stopped_by = f"{excinfo.typename}: {excinfo.value}".rstrip(": ")

    def pytest_internalerror(self, excinfo: Any) -> None:
        self._result(Test("pytest", "pytest"), "failed", describe(excinfo.value))

    def could_not_load(self, path: str, failure: Failure) -> None:
        self._result(self._test(path), "failed", failure)

    def close(self) -> None:
        if self._closed:
            return
        self._closed = True
        for (nodeid, _), attempt in self._attempts.items():
            if attempt.failure:
                self._result(self._test(nodeid), "failed", attempt.failure)
        self._report.end(self._gap())

    def _gap(self) -> str | None:
        left = len(self._collected - self._finished)
        if self._failed and not self._finished:
            return None  # What could not be loaded says it all.
        if left:
            cause = f" ({self._stopped_by})" if self._stopped_by else ""
            return f"{left} of the {len(self._collected)} collected tests did not finish{cause}"
        if self._failed:
            return None
        if self._stopped_by:
            return f"pytest was stopped ({self._stopped_by})"
        if self._session is None:
            return "pytest did not start its session"
        status = int(self._session.exitstatus)
        return None if status in (0, 5) else f"pytest ended with status {status}"

    def _collect(self, ids: list[str]) -> None:
        known = len(self._collected)
        self._collected.update(ids)
        self._report.collected(len(self._collected) - known)

    def _finish(self, report: Any, attempt: Attempt) -> None:
        self._finished.add(report.nodeid)
        test = self._test(report.nodeid)
        path, line, _ = report.location
        if line is not None:
            test = test._replace(file=self._from_project(path), line=line + 1)
        for label, failure in attempt.failed_subtests:
            self._result(test.subtest(label), "failed", failure)
        if attempt.status and not attempt.failed_subtests:
            self._failed |= attempt.failure is not None
            self._report.result(test, attempt.status, attempt.failure, attempt.seconds, attempt.retried)

    def _result(self, test: Test, status: str, failure: Failure | None = None) -> None:
        self._failed |= failure is not None
        self._report.result(test, status, failure)

    def _test(self, nodeid: str) -> Test:
        if getattr(self._config.option, "dist", None) == "loadgroup":
            nodeid = re.sub(r"@[^\]@:]*$", "", nodeid)
        path, _, name = nodeid.partition("::")
        file = self._from_project(path)
        return Test(file, name or file, file)

    def _from_project(self, path: str) -> str:
        """Node ids start at pytest's rootdir, which may lie above or below the project."""
        absolute = os.path.join(str(getattr(self._config, "rootpath", None) or self._config.rootdir), path)
        try:
            return os.path.relpath(absolute, self._project).replace(os.sep, "/")
        except ValueError:  # On another drive.
            return absolute
