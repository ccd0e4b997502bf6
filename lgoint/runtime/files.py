"""Writing a file so that a failure leaves the old one whole, and a stream so that it keeps what it holds."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from lgoint.runtime.waiting import within_time_limit

_DESCRIPTOR = r"(?:/dev|(/proc/\d+)(?:/task/\d+)?)/fd/(\d{1,9})"
_MOST_LINKS = 40
_PIECE, _MOST_IN_MEMORY, _MOST_UNSYNCED = 2**20, 2**25, 2**26
_writes: list[None] = []


def write_atomically(destination: Path, data: bytes | Iterable[bytes]) -> None:
    """Only a regular file that is named directly is replaced by renaming.

    A link is written through. A device, a pipe or an open file such as ``/dev/stdout`` is added to.
    """
    pieces = [data] if isinstance(data, bytes) else data
    if is_stream(destination):
        _add_to(destination, pieces)
        return
    with writing():
        (_write_through if destination.is_symlink() else _replace)(destination, pieces)


@contextmanager
def writing() -> Iterator[None]:
    """Marks work that the command's watchdog must not cut short."""
    _writes.append(None)
    try:
        yield
    finally:
        _writes.pop()


def is_writing() -> bool:
    return bool(_writes)


def is_stream(path: Path) -> bool:
    """Whether `path` names a descriptor, or anything else that exists and is no regular file."""
    return _as_descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def own_descriptor(path: Path) -> int | None:
    """The descriptor of this process that `path` names, as ``/dev/stdout`` names 1."""
    match = _as_descriptor(path)
    return int(match[2]) if match and match[1] in (None, os.path.realpath("/proc/self")) else None


def _as_descriptor(path: Path) -> re.Match[str] | None:
    """Links are followed one by one, since that of a descriptor leads on to the file behind it."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if (match := re.fullmatch(_DESCRIPTOR, str(path))) or not os.path.islink(path):
            return match
        path = path.parent / path.readlink()
    return None


def _add_to(stream: Path, pieces: Iterable[bytes]) -> None:
    # Opened anew, the file would have a position of its own, and later output would overwrite this.
    descriptor = own_descriptor(stream)
    if buffered := {1: sys.stdout, 2: sys.stderr}.get(descriptor or 0):
        buffered.flush()
    target, mode = (stream, "ab") if descriptor is None else (descriptor, "wb")
    # Opening a named pipe waits for its reader.
    with within_time_limit(lambda: open(target, mode, closefd=descriptor is None)) as file, writing():
        file.writelines(pieces)
        file.flush()


def _write_through(link: Path, pieces: Iterable[bytes]) -> None:
    import shutil
    import tempfile

    with tempfile.SpooledTemporaryFile(_MOST_IN_MEMORY) as old:
        if existed := link.exists():
            with link.open("rb") as file:
                shutil.copyfileobj(file, old)
        try:
            _overwrite(link, pieces)
        except BaseException:
            with suppress(OSError):
                if existed:
                    old.seek(0)
                    _overwrite(link, iter(partial(old.read, _PIECE), b""))
                elif link.exists():
                    link.resolve().unlink()
            raise


def _overwrite(path: Path, pieces: Iterable[bytes]) -> None:
    """The file is cut last, so that on a full disk there is still room for its old content."""
    with open(os.open(path, os.O_WRONLY | os.O_CREAT, 0o666), "wb") as file:
        _write(file, pieces)
        file.truncate()
        os.fsync(file.fileno())


def _write(file: BinaryIO, pieces: Iterable[bytes]) -> None:
    """Ctrl-C must wait for a sync before it can clean up, so none may be long."""
    unsynced = 0
    for piece in pieces:
        if (unsynced := unsynced + file.write(piece)) > _MOST_UNSYNCED:
            os.fsync(file.fileno())
            unsynced = 0


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".lgoint-{os.urandom(6).hex()}")
    try:
        with draft.open("xb") as file:
            _write(file, pieces)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
