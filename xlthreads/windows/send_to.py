"""What "Send to > xlthreads fill" runs: `fill` on some files, in a window that stays open."""

import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .. import cli

_AGAIN = "You may type into a result's column Thread designation, save it, and send it here again."


def fill(names: Sequence[str]) -> None:
    """A result is filled in place, and any other list gets a result beside it."""
    results = [name for name in names if Path(name).stem.lower().endswith(".threads")]
    lists = [name for name in names if name not in results]
    for options, some in ((["--in-place"], results), ([], lists)):
        if some:
            with suppress(SystemExit):  # the command has said what went wrong
                cli.main(["fill", *options, "--", *some])


def main() -> None:
    try:
        fill(sys.argv[1:])
    except Exception:  # or the window would close on it
        traceback.print_exc()
    print(f"\n{_AGAIN}")
    with suppress(EOFError):
        input("Press Enter to close this window.")


if __name__ == "__main__":
    main()
