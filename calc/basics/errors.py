"""The one error that bad input raises."""

import difflib
import errno
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from traceback import clear_frames

from calc.basics.text import Text, fold, same, shortened

_LONGEST_ECHO, _MOST_NAMES, _FIRST_CELLS = 120, 25, 3
_ERROR_TEXT = re.compile(r"#[A-ZĄĆĘŁŃÓŚŹŻ_/0.]+[!?]?|Err:\d{3}")
# COM hands over Excel's error number n as this integer plus n.
_COM_ERROR_BASE = -2146828288
_EXCEL_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
    2051: "#BUSY!",
}
_NO_MEMORY = Text(
    "Zabrakło pamięci. Zamknij inne programy, podziel plik na mniejsze albo licz listę z --jobs 1.",
    "There is not enough memory. Close other programs, split the file, or run a list with --jobs 1.",
)
# The words in which a lack of memory comes as another error: on starting a thread or loading a library.
_SIGNS_OF_NO_MEMORY = re.compile(
    "can't start new thread|failed to map segment|cannot allocate memory|paging file is too small|out of memory",
    re.IGNORECASE,
)


class Refusal(ValueError):
    """Input that cannot be calculated. `str()` gives the cause in Polish, then in English."""

    def __init__(self, cause: Text, about: str = "") -> None:
        super().__init__(cause)
        self.cause, self.about = cause, about  # `about` names the input

    def __str__(self) -> str:
        return f"{self.cause.pl} | {self.cause.en}"

    def at(self, place: Text) -> "Refusal":
        """The same refusal, led by where it arose: a file, a row, a cell."""
        return Refusal(place + same(": ") + self.cause, self.about)


def refuse(name: str, value: object, allowed: Text) -> Refusal:
    """A refusal that names the input, its value and what is allowed."""
    return Refusal(same("{name} = {value}: {allowed}").format(name=name, value=echo(value), allowed=allowed), name)


def likely(typed: str, known: Iterable[str]) -> str | None:
    """The name that was probably meant: one slip of the keys away, or the only one that starts so."""
    by_folded, folded = {fold(each): each for each in known}, fold(typed[:80])
    close = difflib.get_close_matches(folded, by_folded, n=1, cutoff=0.79)
    begun = [each for each in by_folded if len(folded) > 2 and each.startswith(folded)]
    alike = [each for each in by_folded if len(each) == len(folded) > 3 and sum(map(str.__ne__, each, folded)) == 1]
    return next((by_folded[each] for each in (*close, *alike, *(begun if len(begun) == 1 else ()))), None)


def unknown(name: str, value: str, known: Iterable[str]) -> Refusal:
    names = list(known)
    if near := likely(value, names):
        hint = Text("nieznana nazwa; czy chodzi o „{near}”?", 'unknown name; did you mean "{near}"?')
        return refuse(name, value, hint.format(near=near))
    if len(names) > _MOST_NAMES:
        return refuse(name, value, Text("nieznana nazwa.", "unknown name."))
    return refuse(
        name, value, Text("nieznana nazwa; znane: {all}.", "unknown name; known: {all}.").format(all=", ".join(names))
    )


def program_fault(error: Exception) -> Refusal:
    """For work that must go on past a fault of ours. The type alone: an exception's own words may quote a file."""
    fault = Text("błąd programu ({kind}); zgłoś go.", "a fault in the program ({kind}); please report it.")
    return Refusal(fault.format(kind=type(error).__name__))


def system_fault(error: OSError) -> Refusal:
    """For a full disk, a limit on a file's size, a folder without rights and the like, wherever they strike."""
    cause = Text(
        "System odmówił operacji na pliku{path} ({why}). Sprawdź wolne miejsce i uprawnienia.",
        "The system refused a file operation{path} ({why}). Check the free space and the permissions.",
    )
    return Refusal(cause.format(path=f": {error.filename}" if error.filename else "", why=error.strerror or error))


def is_lack_of_memory(error: BaseException) -> bool:
    if isinstance(error, OSError) and error.errno is not None:
        return error.errno == errno.ENOMEM
    if isinstance(error, ImportError | RuntimeError | OSError):
        return _SIGNS_OF_NO_MEMORY.search(str(error)) is not None
    return isinstance(error, MemoryError)


@contextmanager
def refusing_lack_of_memory() -> Iterator[None]:
    """Turn a lack of memory inside into a refusal."""
    try:
        yield
    except Exception as error:
        if not is_lack_of_memory(error):
            raise
        clear_frames(error.__traceback__)  # they hold what filled the memory
        raise Refusal(_NO_MEMORY) from None


def error_name(value: object) -> str | None:
    """A spreadsheet's error value as its cell shows it; None for any other value."""
    if isinstance(value, str):
        return value if _ERROR_TEXT.fullmatch(value) else None
    if isinstance(value, (int, float)) and 2000 <= value - _COM_ERROR_BASE < 2100:
        return _EXCEL_ERRORS.get(int(value - _COM_ERROR_BASE), "#UNKNOWN!")
    return None


def echo(value: object) -> object:
    """A user's value, short and on one line, for a message."""
    if value is None:
        return Text("(pusta komórka)", "(empty cell)")
    if error := error_name(value):
        return error
    if isinstance(value, float):
        return value
    if isinstance(value, list | tuple | range):
        return _echo_range(value)
    shown = " ".join(str(value).split())
    if len(shown) > _LONGEST_ECHO:
        shown = shown[: _LONGEST_ECHO // 2] + "…" + shown[-_LONGEST_ECHO // 2 :]
    return f'"{shown}"' if isinstance(value, str) else shown


def _echo_range(value: Sequence[object]) -> Text:
    """Its size and first values."""
    rows = [row if isinstance(row, list | tuple) else [row] for row in value[: _FIRST_CELLS + 1]]
    cells = list(islice(chain.from_iterable(rows), _FIRST_CELLS + 1))
    if not cells:
        return Text("(pusty zakres)", "(empty range)")
    shown = [same("{cell}").format(cell="" if cell is None else echo(cell)) for cell in cells]
    first = Text(
        shortened([each.pl for each in shown], _FIRST_CELLS, "; …", separator="; "),
        shortened([each.en for each in shown], _FIRST_CELLS, "; …", separator="; "),
    )
    words = Text("zakres {height} × {width} ({first})", "range {height} × {width} ({first})")
    return words.format(height=len(value), width=len(rows[0]), first=first)
