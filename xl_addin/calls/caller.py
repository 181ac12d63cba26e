"""Where the running call comes from, which decides what it may read and how it reports."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from calc.basics.text import Text
from calc.weather.model import WeatherYear

# Each host turns this into #VALUE!. xlwings would show an exception as text, which SUM skips.
REFUSED = "#HELIOAUDIT!"


@dataclass(frozen=True)
class Caller:
    """Where a call comes from, and what it turned out to use."""

    folder: Path | None  # None where a workbook's folder is not known
    weather_used: list[WeatherYear] = field(default_factory=list)
    in_cell: bool = False
    quiet: bool = False  # leaves nothing in SOLAR_ERRORS
    warnings: list[Text] = field(default_factory=list)


CALLER: ContextVar[Caller | None] = ContextVar("caller", default=None)


@contextmanager
def called_from(folder: Path | None, in_cell: bool = False, quiet: bool = False) -> Iterator[Caller]:
    caller = Caller(folder, in_cell=in_cell, quiet=quiet)
    token = CALLER.set(caller)
    try:
        yield caller
    finally:
        CALLER.reset(token)


def is_in_cell() -> bool:
    caller = CALLER.get()
    return caller is not None and caller.in_cell
