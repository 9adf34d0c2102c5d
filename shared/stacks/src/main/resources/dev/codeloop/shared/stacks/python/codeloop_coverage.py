"""Line coverage: by coverage.py where it is installed, and otherwise by a tracer of our own.

`start` runs in each measured process. `python codeloop_coverage.py FOLDER [DATA]` then writes FOLDER/lines.lcov from
what they left there, and from DATA, a data file of the project's own.
"""

from __future__ import annotations

import os
import sys
from types import CodeType, FrameType
from typing import Any, Callable, Iterator

FOREIGN = ("site-packages", "dist-packages")
MONITORING_TOOL = 4


def start(folder: str, project: str) -> None:
    try:
        import coverage

        measure = coverage.Coverage(
            data_file=os.path.join(folder, "data"),
            data_suffix=True,
            auto_data=True,
            config_file=False,
            include=[os.path.join(project, "*")],
            omit=[f"*/{name}/*" for name in FOREIGN],
        )
        measure.set_option("run:disable_warnings", ["no-data-collected", "trace-changed", "already-imported"])
        measure.start()
    except Exception:  # Not installed, or another module of that name.
        sys.modules.pop("coverage", None)
        Tracer(folder, project).start()


class Tracer:
    """Writes each line as it first runs, so that a process which forks or is killed loses nothing."""

    def __init__(self, folder: str, project: str) -> None:
        self._file = os.path.join(folder, f"{os.getpid()}.hits")
        self._project = os.path.join(os.path.normcase(project), "")
        self._seen: dict[str, set[int] | None] = {}
        self._paths: dict[str, str] = {}
        # Taken now, since tests put fakes in their place.
        self._open, self._write, self._close = os.open, os.write, os.close
        self._flags = os.O_WRONLY | os.O_CREAT | os.O_APPEND
        self._absolute, self._folded = os.path.abspath, os.path.normcase

    def start(self) -> None:
        monitoring = getattr(sys, "monitoring", None)
        if monitoring is None:
            import threading

            threading.settrace(self._on_call)
            sys.settrace(self._on_call)
            return

        def on_line(code: CodeType, line: int) -> object:
            self._note(code.co_filename, line)
            return monitoring.DISABLE

        monitoring.use_tool_id(MONITORING_TOOL, "codeloop")
        monitoring.register_callback(MONITORING_TOOL, monitoring.events.LINE, on_line)
        monitoring.set_events(MONITORING_TOOL, monitoring.events.LINE)

    def _on_call(self, frame: FrameType, event: str, argument: Any) -> Callable[..., Any] | None:
        name = frame.f_code.co_filename
        lines = self._seen[name] if name in self._seen else self._meet(name)
        return None if lines is None else self._on_line

    def _on_line(self, frame: FrameType, event: str, argument: Any) -> Callable[..., Any]:
        if event == "line":
            self._note(frame.f_code.co_filename, frame.f_lineno)
        return self._on_line

    def _meet(self, name: str) -> set[int] | None:
        try:
            path = self._paths[name] = self._absolute(name)
            own = name.endswith(".py") and self._folded(path).startswith(self._project)
            self._seen[name] = set() if own and not any(folder in path for folder in FOREIGN) else None
        except Exception:  # A fake file system, or an interpreter that is shutting down.
            return None
        return self._seen[name]

    def _note(self, name: str, line: int) -> None:
        lines = self._seen[name] if name in self._seen else self._meet(name)
        if lines is None or line in lines:
            return
        lines.add(line)
        try:
            descriptor = self._open(self._file, self._flags)
            self._write(descriptor, f"{line} {self._paths[name]}\n".encode("utf-8", "surrogateescape"))
            self._close(descriptor)
        except OSError:
            pass  # A line that goes unrecorded is better than a test that fails for it.


def _statements(path: str, ran: set[int]) -> Iterator[tuple[int, bool]]:
    """The first line of each statement that compiles to something, and whether any line of its own ran."""
    import ast
    import dis

    with open(path, "rb") as file:
        tree = ast.parse(file.read())
    compiled: set[int | None] = set()
    pending = [compile(tree, path, "exec", dont_inherit=True)]
    while pending:
        code = pending.pop()
        compiled.update(line for _, line in dis.findlinestarts(code))
        pending.extend(constant for constant in code.co_consts if isinstance(constant, CodeType))
    for node in ast.walk(tree):
        if not isinstance(node, (ast.stmt, ast.ExceptHandler)):
            continue
        inner = getattr(node, "body", None) or [case.pattern for case in getattr(node, "cases", [])]
        own = set(range(node.lineno, max(node.lineno + 1, inner[0].lineno if inner else (node.end_lineno or 0) + 1)))
        if own & compiled and not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            yield node.lineno, bool(own & ran)


def _from_tracer(folder: str) -> Iterator[tuple[str, list[tuple[int, bool]]]]:
    ran: dict[str, set[int]] = {}
    for name in os.listdir(folder):
        if name.endswith(".hits"):
            with open(os.path.join(folder, name), encoding="utf-8", errors="surrogateescape") as hits:
                for hit in hits:
                    line, _, path = hit.rstrip("\n").partition(" ")
                    if line.isdigit():
                        ran.setdefault(path, set()).add(int(line))
    for path, lines in ran.items():
        try:
            yield path, list(_statements(path, lines))
        except (OSError, SyntaxError, ValueError):
            continue  # A file that a test made and removed.


def _from_coverage_py(folder: str, own: list[str]) -> Iterator[tuple[str, list[tuple[int, bool]]]]:
    """With the project's own settings, which say what is excluded."""
    parts = [os.path.join(folder, name) for name in os.listdir(folder) if name.startswith("data")]
    for files in filter(None, (parts, own)):
        import coverage

        measure = coverage.Coverage(data_file=os.path.join(folder, f"joined-{len(files)}-{files is own}"))
        joined = measure.get_data()
        for file in files:
            part = coverage.CoverageData(file)
            part.read()
            joined.update(part)
        for path in joined.measured_files():
            try:
                _, statements, excluded, missing, _ = measure.analysis2(path)
            except coverage.CoverageException:
                continue  # A file that a test made and removed.
            yield os.path.abspath(path), [(line, line not in missing) for line in statements or excluded[:1]]


def main(folder: str, own: list[str]) -> None:
    with open(os.path.join(folder, "lines.lcov"), "w", encoding="utf-8", errors="replace") as report:
        for source in (_from_tracer(folder), _from_coverage_py(folder, own)):
            for path, lines in source:
                report.write(f"SF:{path}\n" + "".join(f"DA:{line},{int(ran)}\n" for line, ran in lines) + "end_of_record\n")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
