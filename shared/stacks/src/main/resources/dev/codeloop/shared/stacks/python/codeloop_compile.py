"""Compiles the files listed in a file, writing no bytecode, and prints each syntax error as a compiler would."""

from __future__ import annotations

import sys
import warnings
from pathlib import Path


def compiles(path: str) -> bool:
    try:
        compile(Path(path).read_bytes(), path, "exec", dont_inherit=True)
    except SyntaxError as error:
        print(f"{path}:{error.lineno or 1}:{max(error.offset or 1, 1)}: error: {type(error).__name__}: {error.msg}")
        return False
    except ValueError as error:  # A null byte, before Python 3.12.
        print(f"{path}:1: error: {error}")
        return False
    return True


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    results = [compiles(path) for path in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines()]
    print(f"compiled {sum(results)} of {len(results)} files")
    sys.exit(0 if all(results) else 1)
