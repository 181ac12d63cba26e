"""Names a result so that it replaces no file. Excel's ribbon and `desk` use it too.

It lives here because LibreOffice's own Python can import nothing outside this folder.
"""

from __future__ import annotations

import os
import re
from pathlib import Path

_COPY_NUMBER = re.compile(r" \(\d{1,2}\)$")


def unused_path(wanted: Path, renumber: bool = False) -> Path:
    """Give `wanted` if it is free, or else the first free one of `audit (2).xlsx`, `audit (3).xlsx` and so on.

    With `renumber`, `audit (2).xlsx` is followed by `audit (3).xlsx`, and not by `audit (2) (2).xlsx`.
    """
    stem = wanted.stem
    if renumber and wanted.exists():
        stem = _COPY_NUMBER.sub("", stem)
    path = wanted
    number = 1
    while os.path.lexists(path):
        number += 1
        path = wanted.with_name(f"{stem} ({number}){wanted.suffix}")
    return path
