"""The output folder: safe file names, and a record of what we wrote there."""

import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from pathlib import Path

import filelock

from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text
from calc.tables.files import LARGEST_UNPACKED, PARTIAL_FILES, check_writable, digest, read_bytes, write_whole

REPORT_SUFFIXES = (".xlsx", ".docx")
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|summary)$", re.IGNORECASE)
_LONGEST_NAME = 60
_EDITED = Text(
    "Plik {path} zmieniono ręcznie. Przenieś go albo dodaj --force, aby go zastąpić.",
    "The file {path} was edited. Move it, or add --force to replace it.",
)
_BUSY = Text(
    "do tego folderu pisze właśnie inne uruchomienie. Poczekaj, aż skończy, albo wybierz inny folder.",
    "the folder is busy: another batch is writing to it. Wait until that ends, or choose another folder.",
)


def safe_names(identifiers: Iterable[str], suffix: str = ".xlsx") -> list[str]:
    """A file name each: one that Windows accepts, that cannot leave the folder and that differs in any case."""
    names, taken, copies = [], set(), dict[str, int]()
    for identifier in identifiers:
        plain = re.sub(r"[^\w-]+", "_", unicodedata.normalize("NFKC", identifier))
        name = stem = plain.strip("_-")[:_LONGEST_NAME] or "_"
        if _RESERVED.match(stem):
            name = stem = f"{stem}_"
        while name.casefold() in taken:
            copies[stem.casefold()] = copies.get(stem.casefold(), 1) + 1
            name = f"{stem}_{copies[stem.casefold()]}"
        taken.add(name.casefold())
        names.append(name + suffix)
    return names


class State(Enum):
    """Of a report in the folder, beside the values that the list now has."""

    MISSING = auto()
    CURRENT = auto()
    OUTDATED = auto()
    EDITED = auto()  # since it was written from these values
    EDITED_AND_OUTDATED = auto()
    FOREIGN = auto()  # not ours


@dataclass(frozen=True)
class Folder:
    """We replace only what we wrote ourselves and nobody has changed since, unless forced."""

    path: Path
    force: bool = False

    @cached_property
    def recorded(self) -> frozenset[str]:
        """The names of the files that earlier runs wrote."""
        return frozenset(record.stem for record in self.path.glob(".helioaudit/*.txt"))

    def report_named(self, name: str) -> str:
        """The building's latest report, a workbook or a document; `name` itself if it has none."""
        twins = (name.rpartition(".")[0] + suffix for suffix in REPORT_SUFFIXES)
        ours = [twin for twin in twins if twin in self.recorded and (self.path / twin).is_file()]
        return max(ours, key=lambda twin: self._record(twin).stat().st_mtime, default=name)

    def _record(self, name: str) -> Path:
        return self.path / ".helioaudit" / f"{name}.txt"

    def _written(self, name: str) -> dict[str, str]:
        """For each version of the file that we wrote, its digest and that of its inputs."""
        lines = self._record(name).read_text(errors="replace").splitlines() if self._record(name).is_file() else []
        return {line.partition(" ")[0]: line.partition(" ")[2] for line in lines}

    def _now(self, name: str) -> str | None:
        return digest(read_bytes(self.path / name, LARGEST_UNPACKED)) if (self.path / name).is_file() else None

    def state(self, name: str, inputs: str) -> State:
        """`inputs` may be only the start of what was recorded: the values, whatever the layout."""
        written, now = self._written(name), self._now(name)
        if now is None:
            return State.MISSING
        if not written:
            return State.FOREIGN
        if now in written:
            return State.CURRENT if written[now].startswith(inputs) else State.OUTDATED
        same = list(written.values())[-1].startswith(inputs) and zipfile.is_zipfile(self.path / name)
        return State.EDITED if same else State.EDITED_AND_OUTDATED

    def version(self, name: str) -> str:
        return self._now(name) or "-"

    def has_current_pdf(self, workbook: str, made_of: str | None = None) -> bool:
        """Ours is known by what it was made of, by default the workbook itself; any other by its age."""
        pdf = (self.path / workbook).with_suffix(".pdf")
        if not pdf.is_file():
            return False
        if written := self._written(pdf.name):
            # One that was signed since still shows what it was made of.
            return written.get(self.version(pdf.name), list(written.values())[-1]) == (
                made_of or self.version(workbook)
            )
        return not made_of and pdf.stat().st_mtime >= (self.path / workbook).stat().st_mtime

    def check_replaceable(self, name: str) -> None:
        written, now = self._written(name), self._now(name)
        if written and now and now not in written and not self.force:
            raise Refusal(_EDITED.format(path=self.path / name))
        check_writable(self.path / name, self.force or now in written)

    def write(self, name: str, content: bytes, inputs: str = "-") -> None:
        self.check_replaceable(name)
        # The record goes first and keeps the present version, so an interruption leaves no file unaccounted for.
        now = self._now(name)
        kept = [f"{version} {made_of}" for version, made_of in self._written(name).items() if version == now]
        write_whole(self._record(name), "\n".join([*kept, f"{digest(content)} {inputs}"]).encode(), force=True)
        write_whole(self.path / name, content, force=True)

    def reports_other_than(self, names: set[str]) -> list[str]:
        current = {*names, "summary.xlsx"}
        recorded = (
            record.stem for record in self.path.glob(".helioaudit/*.txt") if record.stem.endswith(REPORT_SUFFIXES)
        )
        return sorted(name for name in recorded if name not in current and (self.path / name).exists())

    @contextmanager
    def held(self) -> Iterator[None]:
        """Prepare the folder, and keep other runs out. The system frees the lock of a run that was killed."""
        lock = filelock.FileLock(self.path / ".helioaudit" / "lock", timeout=1)
        try:
            self._record("").parent.mkdir(parents=True, exist_ok=True)
            lock.acquire()
        except filelock.Timeout:
            raise refuse("--out", str(self.path), _BUSY) from None
        except OSError as error:
            cause = Text("nie można pisać w tym folderze ({why}).", "the folder cannot be written to ({why}).")
            raise refuse("--out", str(self.path), cause.format(why=error.strerror)) from None
        try:
            for partial in [*self.path.glob(PARTIAL_FILES), *self.path.glob(f".helioaudit/{PARTIAL_FILES}")]:
                partial.unlink(missing_ok=True)
            yield
        finally:
            lock.release()
