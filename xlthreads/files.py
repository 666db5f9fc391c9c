"""Writing a file so that nobody's work is lost, and plain words for what failed.

A failure leaves the old file whole, and a file that somebody saves while we work is not replaced.

`fill`, `workbook` and `template` share one more rule: a file that we cannot show to be our own
untouched output is first kept under a numbered name. A workbook shows it by its seal: a checksum in
the archive's comment, which no spreadsheet keeps as it saves.
"""

import errno
import filecmp
import hashlib
import os
import re
import secrets
import shutil
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import BinaryIO

_ANYONE, _OWNER = 0o666, 0o600  # the modes that let read and write
_KEPT = re.compile(r".*\.kept-[0-9]+")
_SEAL = b"xlthreads sha256 "  # and then the checksum of all that comes before
_COMMENT_LENGTH = len(_SEAL) + 2 * hashlib.sha256().digest_size
#: An archive ends with the length of its comment, in two bytes, and that comment.
_NO_COMMENT, _BEFORE_A_SEAL = bytes(2), _COMMENT_LENGTH.to_bytes(2, "little")
_BLOCK = 2**20  # bytes

# Unlike the methods of Path, these raise nothing for a path that cannot be reached.
exists, is_folder = os.path.exists, os.path.isdir


class FileError(Exception):
    """A file that cannot be used. The message is one sentence for the user."""


def explain(error: OSError, path: Path, action: str) -> FileError:
    """The sentence for a failure to "read", "write" or "remove" a file."""
    if is_folder(path):
        reason = "it is a folder; name a file"
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        reason = _why_forbidden(path, action)
    elif isinstance(error, FileNotFoundError):
        reason = "its folder does not exist" if action == "write" else "there is no such file"
    else:
        reason = (error.strerror or str(error)).lower()
    return FileError(f"Cannot {action} {path}: {reason}.")


def _why_forbidden(path: Path, action: str) -> str:
    if not os.access(path.parent, os.X_OK):
        return "you have no access to its folder"
    if action == "write" and not (exists(path) and os.access(path.parent, os.W_OK)):
        return "its folder is read-only; name another with -o"
    if action == "read" and not os.access(path, os.R_OK):
        return "you are not allowed to read it"
    return "it is locked or read-only; close it in Excel and try again"


def readable_mode(path: Path) -> int:
    """Check that a file can be opened, and give the widest mode that a copy of it may have."""
    try:
        with path.open("rb") as file:
            return os.fstat(file.fileno()).st_mode & _ANYONE | _OWNER
    except OSError as error:
        raise explain(error, path, "read") from error


def refuse_if_open(path: Path) -> None:
    """Stop if a spreadsheet program has the file open. Only Windows would refuse the write."""
    for name in (f"~${path.name}", f".~lock.{path.name}#"):
        if exists(path) and exists(path.parent / name):
            raise FileError(
                f"Cannot write {path}: it is open in Excel or LibreOffice; "
                f"close it, or delete the lock file {name} if it is not."
            )


@dataclass(frozen=True)
class Snapshot:
    """A file's content at one moment, to find out later whether somebody has saved the file.

    It holds a checksum and not the time of the last change, which some drives keep only roughly.
    """

    path: Path
    checksum: bytes | None  #: None if there was no such file

    @classmethod
    def of(cls, path: Path) -> "Snapshot":
        """Take a snapshot of a file, which need not exist. Raise `FileError` if it is locked."""
        if not exists(path) or not path.is_file():
            return cls(path, None)
        try:
            with path.open("rb") as file:
                return cls(path, hashlib.file_digest(file, "sha256").digest())
        except OSError as error:
            raise explain(error, path, "read") from error

    def is_outdated(self) -> bool:
        """Return whether the file has been changed, created or deleted since the snapshot."""
        return Snapshot.of(self.path) != self


def refuse_if_changed(snapshot: Snapshot) -> None:
    """Raise `FileError` if a file that we are about to replace has changed since its snapshot."""
    if snapshot.is_outdated():
        raise FileError(
            f"Cannot write {snapshot.path}: it was changed while xlthreads was working, "
            "so it is left as it is. Run xlthreads again."
        )


@dataclass
class Draft:
    """A file that is being written."""

    file: BinaryIO
    kept: Path | None = None  #: once it is in place: the copy of the file that it replaced, if any


@contextmanager
def replacing(
    path: Path,
    widest_mode: int = _ANYONE,
    *,
    keep_work: bool = False,
    as_read: Snapshot | None = None,
) -> Iterator[Draft]:
    """Open a new file that takes the place of `path` in one step, once it is complete.

    With `keep_work`, an old file that may hold somebody's work is first copied beside it. If the
    old file is changed or opened in the meantime, it stays, and `FileError` is raised. A caller
    that has read the old file earlier passes the snapshot that it took then as `as_read`.
    """
    try:
        target = Path(os.path.realpath(path))
        name = target.parent / f".xlthreads-{secrets.token_hex(4)}.tmp"
        refuse_if_open(target)
        old = _status_if_writable(target)
        snapshot = as_read or Snapshot.of(path)
        mode = widest_mode if old is None else stat.S_IMODE(old.st_mode) & widest_mode
        try:
            with open(name, "x+b", opener=lambda name, flags: os.open(name, flags, mode)) as file:
                draft = Draft(file)
                yield draft
                file.flush()
                os.fsync(file.fileno())
            refuse_if_open(target)
            refuse_if_changed(snapshot)
            if old is not None:
                _hand_over(name, old)
                name.chmod(mode)  # the umask applies to new files alone
            if old is not None and keep_work and _may_hold_work(target, name):
                draft.kept = _keep(target, old)
            name.replace(target)
        finally:
            with suppress(OSError):
                name.unlink()
    except OSError as error:
        raise explain(error, path, "write") from error


def _status_if_writable(path: Path) -> os.stat_result | None:
    """None for a new file. One that is locked fails now, and not after the work."""
    try:
        with path.open("r+b") as file:
            return os.fstat(file.fileno())
    except FileNotFoundError:
        return None


def _hand_over(path: Path, old: os.stat_result) -> None:
    """Give a new file the group and the owner of an old one, as far as the system lets us."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
            os.chown(path, old.st_uid, -1)


def _may_hold_work(old: Path, new: Path) -> bool:
    is_empty = old.stat().st_size == 0
    return not (is_empty or is_sealed(old) or filecmp.cmp(old, new, shallow=False))


def _keep(path: Path, status: os.stat_result) -> Path:
    """Copy a file to the first free name of NAME.kept-1.EXT, NAME.kept-2.EXT and so on."""
    names = (path.with_stem(f"{path.stem}.kept-{number}") for number in count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    copy.touch(_OWNER, exist_ok=False)
    try:
        _hand_over(copy, status)
        shutil.copy2(path, copy)
    except OSError:
        copy.unlink()
        raise
    return copy


def is_a_kept_copy(path: Path) -> bool:
    """Whether a file is named as the copies that we keep."""
    return bool(_KEPT.fullmatch(path.stem))


def seal(archive: BinaryIO) -> None:
    """Mark a complete zip archive, which has no comment yet, as our own output."""
    end = archive.seek(-len(_NO_COMMENT), os.SEEK_END)
    ending = _sealed_ending(archive, end)
    archive.seek(end)
    archive.write(ending)


def is_sealed(path: Path) -> bool:
    """Whether a file has our seal, and every byte is as we wrote it."""
    with path.open("rb") as file:
        end = file.seek(0, os.SEEK_END) - len(_BEFORE_A_SEAL) - _COMMENT_LENGTH
        file.seek(max(0, end))
        ending = file.read()
        return ending.startswith(_BEFORE_A_SEAL + _SEAL) and ending == _sealed_ending(file, end)


def _sealed_ending(file: BinaryIO, end: int) -> bytes:
    """What follows the first `end` bytes of an archive that is sealed."""
    checksum = hashlib.sha256()
    file.seek(0)
    for start in range(0, end, _BLOCK):
        checksum.update(file.read(min(_BLOCK, end - start)))
    return _BEFORE_A_SEAL + _SEAL + checksum.hexdigest().encode()


def write(
    path: Path,
    make: Callable[[], bytes],
    suffix: str,
    *,
    keep_work: bool = False,
    as_read: Snapshot | None = None,
) -> Path | None:
    """Write a generated file, whose name must end as its format demands.

    With `keep_work`, it returns the copy that it made of an old file, if it had to make one.
    `as_read` is as in `replacing`.
    """
    if path.suffix.lower() != suffix and not is_folder(path):
        raise FileError(f"Cannot write {path}: this file opens only if its name ends in {suffix}.")
    with (
        replacing(path, keep_work=keep_work, as_read=as_read) as draft,
        lxml_failures_as_os_errors(),
    ):
        draft.file.write(make())
    return draft.kept


@contextmanager
def lxml_failures_as_os_errors() -> Iterator[None]:
    """openpyxl writes with lxml where that is installed, which says "IO_ENOSPC" for a full disk."""
    try:
        yield
    except Exception as error:
        if type(error).__name__ != "SerialisationError":
            raise
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(number, os.strerror(number)) from None
