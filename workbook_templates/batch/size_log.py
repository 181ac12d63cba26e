"""The sizes that a screening has found so far, so that an interrupted one goes on where it stopped."""

import contextlib
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from calc import __version__
from calc.tables.files import digest
from workbook_templates.batch.folder import RECORDS

Chosen = dict[str, Any]


class SizeLog:
    """A file for each process, and a line a building. A line that was cut short is passed over."""

    def __init__(self, out: Path) -> None:
        self._folder = out / RECORDS
        self._found: dict[str, Chosen] = {}
        for log in self._logs():
            for line in log.read_bytes().splitlines():
                with contextlib.suppress(ValueError, TypeError):
                    self._found.update([json.loads(line)])

    def _logs(self) -> list[Path]:
        return list(self._folder.glob("sizes-*.jsonl"))

    def recalled(self, question: object, search: Callable[[], Chosen]) -> Chosen:
        """Give the logged size, or search and log it. `question` is all that the search depends on."""
        key = digest(repr((question, __version__)).encode())
        if key in self._found:
            return self._found[key]
        chosen = search()
        with (self._folder / f"sizes-{os.getpid()}.jsonl").open("a", encoding="utf-8") as log:
            log.write(f"\n{json.dumps([key, chosen])}")
        return chosen

    def clear(self) -> None:
        for log in self._logs():
            log.unlink(missing_ok=True)
