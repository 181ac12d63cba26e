"""Version 1.0's names from `calc.text`."""

import difflib
from collections.abc import Iterable

from calc.basics.text import fold


def nearest(name: str, known: Iterable[str]) -> str:
    """The known name that is spelt most like `name`, however unlike that is."""
    by_folded = {fold(candidate): candidate for candidate in known}
    return by_folded[difflib.get_close_matches(fold(name[:80]), by_folded, n=1, cutoff=0)[0]]
