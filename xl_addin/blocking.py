"""Knows a library that Windows' Smart App Control has blocked. It needs no library itself, as any may be the one."""

from calc.basics.text import Text

_POLICY_VIOLATION = 4551  # Windows' error number, which an ImportError does not carry
_WORDS_FOR_IT = ("application control", "kontroli aplikacji")
BLOCKED = Text(
    "Windows zablokował niepodpisaną bibliotekę programu. Robi to Inteligentna kontrola aplikacji (Smart App Control) "
    "albo zasada firmy. Ponowna instalacja nie pomoże, a pierwsza z nich nie zna wyjątków dla jednego programu: "
    "porozmawiaj z administratorem albo użyj innego komputera.",
    "Windows has blocked one of the program's unsigned libraries. Smart App Control does that, or a company's policy. "
    "Installing again will not help, and the former makes no exception for one program: ask your administrator, or "
    "use another computer.",
)


def tells_of_blocking(error: object) -> bool:
    """Whether an error, or its text, says that a policy blocked a file."""
    words = str(error).lower()
    return f"winerror {_POLICY_VIOLATION}" in words or any(each in words for each in _WORDS_FOR_IT)
