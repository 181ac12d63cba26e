"""Telling the name of a weather file from the name of a place."""

import re

_EXTENSION = re.compile(r"\.[A-Za-z]{3,4}$")
_SLASH = re.compile(r"[/\\]")
# `Kostrzyn n/O.` and `Józefów k/Otwocka` are towns.
_SLASH_OF_A_TOWN = re.compile(r"(?i)(?<=\w) [nk]/(?=[^/\\]+$)")


def is_file_name(weather: str) -> bool:
    """Whether `weather` has a file's extension or a path's slash."""
    if weather.lower().endswith("wlkp"):
        return False
    return has_extension(weather) or _SLASH.search(_SLASH_OF_A_TOWN.sub(" ", weather)) is not None


def has_extension(weather: str) -> bool:
    """Whether `weather` ends as `torun.epw` does. `Ostrów.Wlkp` is a town."""
    return _EXTENSION.search(weather) is not None and not weather.lower().endswith("wlkp")
