"""Starts CodeLoop's line coverage in each Python process, then makes way for the module that it stands before."""

import os
import sys


def _start() -> None:
    if sys.version_info >= (3, 8) and os.environ.get("CODELOOP_PYTHON_COVERAGE"):
        import codeloop_coverage

        codeloop_coverage.start(os.environ["CODELOOP_PYTHON_COVERAGE"], os.environ["CODELOOP_PYTHON_PROJECT"])


def _make_way() -> None:
    from importlib.machinery import PathFinder
    from importlib.util import module_from_spec

    here = os.path.dirname(os.path.abspath(__file__))
    spec = PathFinder.find_spec("sitecustomize", [entry for entry in sys.path if os.path.abspath(entry) != here])
    if spec and spec.loader:
        sys.modules["sitecustomize"] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules["sitecustomize"])


_start()
_make_way()
