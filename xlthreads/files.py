"""Writes files so that nobody's work is lost, and explains failures in plain words.

A failure leaves the old file whole, and a file that somebody saves while we work is not replaced.

The commands `fill`, `workbook` and `template` share one more rule: before they replace a file, they
copy it to a numbered name, unless it is provably an untouched output of xlthreads. The proof is a
workbook's *seal*: a checksum in the comment of its zip archive. No spreadsheet program keeps that
comment when it saves.
"""

import errno
import filecmp
import hashlib
import os
import re
import secrets
import shutil
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import BinaryIO

_MODE_FOR_ANYONE = 0o666  # the permission bits that let anyone read and write
_MODE_FOR_OWNER = 0o600  # the permission bits that let only the owner read and write
_KEPT_COPY_STEM = re.compile(r".*\.kept-[0-9]+")  # such as "parts.kept-2"
_SEAL_PREFIX = b"xlthreads sha256 "  # starts the comment; the checksum follows in hexadecimal
_COMMENT_LENGTH = len(_SEAL_PREFIX) + 2 * hashlib.sha256().digest_size
# A zip archive ends with the length of its comment, in two bytes, and then that comment.
_EMPTY_LENGTH_FIELD = bytes(2)
_SEAL_LENGTH_FIELD = _COMMENT_LENGTH.to_bytes(2, "little")
_BLOCK_BYTES = 2**20  # read at a time

# Unlike the methods of Path, these raise nothing for a path that cannot be reached.
exists = os.path.exists
is_folder = os.path.isdir


class FileError(Exception):
    """A file that cannot be used. The message is one sentence for the user."""


def explain(error: OSError, path: Path, action: str) -> FileError:
    """Return a `FileError` that tells the user why an operation on a file failed.

    `action` is the verb for the message: "read", "write" or "remove".
    """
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
    """Return the likely reason, worded for the user, why the system denied access to a file."""
    if not os.access(path.parent, os.X_OK):
        return "you have no access to its folder"
    if action == "write" and not (exists(path) and os.access(path.parent, os.W_OK)):
        return "its folder is read-only; name another with -o"
    if action == "read" and not os.access(path, os.R_OK):
        return "you are not allowed to read it"
    return "it is locked or read-only; close it in Excel and try again"


def readable_mode(path: Path) -> int:
    """Check that a file can be read, and return the permission bits that a copy of it may have.

    Those are the file's read and write bits, plus both for the owner, so that the copy of a private
    file stays private. Raise `FileError` if the file cannot be opened.
    """
    try:
        with path.open("rb") as file:
            return os.fstat(file.fileno()).st_mode & _MODE_FOR_ANYONE | _MODE_FOR_OWNER
    except OSError as error:
        raise explain(error, path, "read") from error


def refuse_if_open(path: Path) -> None:
    """Raise `FileError` if the lock file of Excel or LibreOffice shows that a file is open.

    Only Windows would refuse to write such a file by itself.
    """
    for name in (f"~${path.name}", f".~lock.{path.name}#"):  # Excel's, and LibreOffice's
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
    """The temporary file that `replacing` gives its caller to write into."""

    file: BinaryIO
    #: The copy that was kept of the replaced file, if any. It is set once the draft is in place.
    kept: Path | None = None


@contextmanager
def replacing(
    path: Path,
    widest_mode: int = _MODE_FOR_ANYONE,
    *,
    keep_work: bool = False,
    as_read: Snapshot | None = None,
) -> Iterator[Draft]:
    """Open a new file that takes the place of `path` in one step, once it is complete.

    `widest_mode` limits the new file's permission bits. With `keep_work`, an old file that may hold
    somebody's work is first copied to a numbered name beside it. If the old file is changed or
    opened in the meantime, it stays, and `FileError` is raised. A caller that has read the old file
    earlier passes the snapshot that it took then as `as_read`.
    """
    try:
        target = Path(os.path.realpath(path))
        temporary = target.parent / f".xlthreads-{secrets.token_hex(4)}.tmp"
        refuse_if_open(target)
        old_status = _status_if_writable(target)
        snapshot = as_read or Snapshot.of(path)
        mode = widest_mode if old_status is None else stat.S_IMODE(old_status.st_mode) & widest_mode
        try:
            with open(
                temporary, "x+b", opener=lambda name, flags: os.open(name, flags, mode)
            ) as file:
                draft = Draft(file)
                yield draft
                file.flush()
                os.fsync(file.fileno())
            refuse_if_open(target)
            refuse_if_changed(snapshot)
            if old_status is not None:
                _copy_ownership(temporary, old_status)
                temporary.chmod(mode)  # the umask must not narrow the mode of a replaced file
                if keep_work and _may_hold_work(target, temporary):
                    draft.kept = _keep_copy(target, old_status)
            temporary.replace(target)
        finally:
            with suppress(OSError):
                temporary.unlink()
    except OSError as error:
        raise explain(error, path, "write") from error


def _status_if_writable(path: Path) -> os.stat_result | None:
    """Return a file's status, or None if the file does not exist.

    The file is opened for writing, so that a locked file raises `OSError` before any work is done.
    """
    try:
        with path.open("r+b") as file:
            return os.fstat(file.fileno())
    except FileNotFoundError:
        return None


def _copy_ownership(path: Path, old_status: os.stat_result) -> None:
    """Give a new file the group and the owner of an old file, as far as the system allows."""
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, -1, old_status.st_gid)
            os.chown(path, old_status.st_uid, -1)


def _may_hold_work(old: Path, new: Path) -> bool:
    """Return whether replacing the old file with the new file could lose somebody's work.

    Nothing is lost if the old file is empty, has a valid seal, or equals the new file.
    """
    is_empty = old.stat().st_size == 0
    return not (is_empty or is_sealed(old) or filecmp.cmp(old, new, shallow=False))


def _keep_copy(path: Path, status: os.stat_result) -> Path:
    """Copy a file to the first free name of NAME.kept-1.EXT, NAME.kept-2.EXT and so on.

    The copy gets the owner that is given in the original's `status`. Return the copy's path.
    """
    names = (path.with_stem(f"{path.stem}.kept-{number}") for number in count(1))
    copy = next(name for name in names if not os.path.lexists(name))
    copy.touch(_MODE_FOR_OWNER, exist_ok=False)
    try:
        _copy_ownership(copy, status)
        shutil.copy2(path, copy)
    except OSError:
        copy.unlink()
        raise
    return copy


def is_among(path: Path, others: Iterable[Path]) -> bool:
    """Return whether a path leads to the same file as one of some others. None need exist."""
    return os.path.realpath(path) in map(os.path.realpath, others)


def is_a_kept_copy(path: Path) -> bool:
    """Return whether a file is named like the backups that `replacing` makes: NAME.kept-1.EXT."""
    return bool(_KEPT_COPY_STEM.fullmatch(path.stem))


def seal(archive: BinaryIO) -> None:
    """Mark a zip archive as an output of xlthreads, by writing its checksum into its comment.

    The archive must be complete, and must have no comment yet.
    """
    end = archive.seek(-len(_EMPTY_LENGTH_FIELD), os.SEEK_END)
    ending = _sealed_ending(archive, end)
    archive.seek(end)
    archive.write(ending)


def is_sealed(path: Path) -> bool:
    """Return whether a file ends with the checksum that `seal` writes, and is unchanged since."""
    with path.open("rb") as file:
        end = file.seek(0, os.SEEK_END) - len(_SEAL_LENGTH_FIELD) - _COMMENT_LENGTH
        file.seek(max(0, end))
        ending = file.read()
        return ending.startswith(_SEAL_LENGTH_FIELD + _SEAL_PREFIX) and ending == _sealed_ending(
            file, end
        )


def _sealed_ending(file: BinaryIO, end: int) -> bytes:
    """Return the bytes that a sealed archive ends with: the comment's length and the comment.

    The comment holds the checksum of the file's first `end` bytes.
    """
    checksum = hashlib.sha256()
    file.seek(0)
    for start in range(0, end, _BLOCK_BYTES):
        checksum.update(file.read(min(_BLOCK_BYTES, end - start)))
    return _SEAL_LENGTH_FIELD + _SEAL_PREFIX + checksum.hexdigest().encode()


def write(
    path: Path,
    make: Callable[[], bytes],
    suffix: str,
    *,
    keep_work: bool = False,
    as_read: Snapshot | None = None,
) -> Path | None:
    """Write the bytes that `make` returns to a file, whose name must end in `suffix`.

    `keep_work` and `as_read` are as in `replacing`. Return the path of the copy that was kept of
    the old file, or None if no copy was made.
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
    """Turn a failure of lxml to write a file into the matching `OSError`.

    openpyxl writes with lxml where that is installed. For a full disk, lxml raises an error of its
    own with the text "IO_ENOSPC".
    """
    try:
        yield
    except Exception as error:
        if type(error).__name__ != "SerialisationError":
            raise
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(number, os.strerror(number)) from None
