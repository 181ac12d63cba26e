"""The containers that office files come in: a zip of named parts, or the compound file of Office 97–2003."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from calc.tables import files

_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08")
_COMPOUND_FILE_SIGNATURE = b"\xd0\xcf\x11\xe0"


def is_zip(content: bytes) -> bool:
    return content.startswith(_ZIP_SIGNATURES)


def is_compound_file(content: bytes) -> bool:
    return content.startswith(_COMPOUND_FILE_SIGNATURE)


def has_stream(compound_file: bytes, name: str) -> bool:
    """Whether a compound file names such a stream."""
    return name.encode("utf-16-le") in compound_file


def is_encrypted(compound_file: bytes) -> bool:
    """Whether it wraps an .xlsx or .docx file that has a password."""
    return has_stream(compound_file, "EncryptedPackage")


@contextmanager
def opened_zip(content: bytes, largest: int = files.LARGEST_UNPACKED) -> Iterator[zipfile.ZipFile]:
    """A zip that unpacks to `largest` bytes at most. Damage found while reading it becomes a refusal."""
    with _refusing_damage(), _zip_within(content, largest) as archive:
        yield archive


class ZippedParts(Mapping[str, bytes]):
    """A zip's parts by name. Each is unpacked only when it is asked for."""

    def __init__(self, content: bytes) -> None:
        with _refusing_damage():
            self._archive = _zip_within(content, files.LARGEST_UNPACKED)
        self._members = {member.filename: member for member in self._archive.infolist()}

    def __getitem__(self, name: str) -> bytes:
        with _refusing_damage():
            return self._archive.read(self._members[name])

    def __contains__(self, name: object) -> bool:
        return name in self._members

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)


def unpack(content: bytes) -> dict[str, bytes]:
    """All of a zip's parts, by name."""
    return dict(ZippedParts(content))


def pack(parts: Mapping[str, bytes], compressed: bool = True) -> bytes:
    """A zip of these parts."""
    content = io.BytesIO()
    method = zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED
    with zipfile.ZipFile(content, "w", method, compresslevel=2) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def _zip_within(content: bytes, largest: int) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked_size = sum(member.file_size for member in archive.infolist())
    if unpacked_size > largest:
        raise files.too_large(largest)
    return archive


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise files.damaged() from None
