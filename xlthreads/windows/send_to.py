"""The program behind "Send to > xlthreads fill": it runs `fill`, and keeps its window open."""

import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .. import cli

_REFILL_HINT = (
    "You may type into a result's column Thread designation, save it, and send it here again."
)


def fill(names: Sequence[str]) -> None:
    """Fill the named files.

    An earlier result, named NAME.threads.EXT, is filled in place. Any other list gets a new result
    file beside it.
    """
    results = [name for name in names if Path(name).stem.lower().endswith(".threads")]
    lists = [name for name in names if name not in results]
    for options, group in ((["--in-place"], results), ([], lists)):
        if group:
            with suppress(SystemExit):  # the command has said what went wrong
                cli.main(["fill", *options, "--", *group])


def main() -> None:
    """Fill the files that Explorer passed, and then wait for the user to press Enter."""
    try:
        fill(sys.argv[1:])
    except Exception:  # otherwise the window would close before the user could read the error
        traceback.print_exc()
    print(f"\n{_REFILL_HINT}")
    with suppress(EOFError):
        input("Press Enter to close this window.")


if __name__ == "__main__":
    main()
