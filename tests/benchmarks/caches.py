"""What each of the reader's caches saves on a real list: python -m tests.benchmarks.caches LIST"""

import gc
import sys
import tempfile
import time

from xlthreads import fill
from xlthreads.callouts import clues, decision, reading, tokens

MODULES = (tokens, clues, reading, decision)


def caches():
    return {
        name: one
        for module in MODULES
        for name, one in vars(module).items()
        if hasattr(one, "cache_clear")
        and one.cache_info().maxsize
        and one.__module__ == module.__name__
        if not isinstance(one.__wrapped__, type)  # these make equal tokens one object
    }


def seconds(path, without=None):
    every = caches()
    for one in every.values():
        one.cache_clear()
    users = [module for module in MODULES if without in vars(module)]
    for module in users:
        setattr(module, without, every[without].__wrapped__)
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        fill(path, folder)
        taken = time.process_time() - start
    for module in users:
        setattr(module, without, every[without])
    return taken


if __name__ == "__main__":
    gc.disable()  # as the command does
    usual = min(seconds(sys.argv[1]) for _ in range(2))
    for name in caches():
        print(f"without {name:20} {seconds(sys.argv[1], name) / usual:4.2f} times as long")
