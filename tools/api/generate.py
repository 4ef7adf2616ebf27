"""Rewrites every file that is generated from the public headers; with --check, only names the stale ones.

An emitter is a file emit_NAME.py beside this one, with a function `emit(api: Api) -> dict[str, str]` that
maps paths from the project's root to their text. Emitters use the standard library alone, and run no tool.
"""

import argparse
import importlib
import sys
from pathlib import Path

from reader import ROOT, HeaderError, read_api


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev generate", description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args().check
    try:
        api = read_api()
    except HeaderError as error:
        sys.exit(str(error))
    stale = False
    for emitter in sorted(Path(__file__).parent.glob("emit_*.py")):
        for name, text in importlib.import_module(emitter.stem).emit(api).items():
            path = ROOT / name
            if path.exists() and path.read_text(encoding="utf-8") == text:
                continue
            if check:
                print(f"{name} is stale: run ./dev generate", file=sys.stderr)
                stale = True
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text, encoding="utf-8")
                print(f"wrote {name}")
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
