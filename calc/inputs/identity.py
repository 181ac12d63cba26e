"""The inputs that say which building a report is about, and who signs it."""

from dataclasses import dataclass

from calc.inputs.declaration import Affects, Case, ListColumn, subject
from calc.inputs.kinds import Words

identifying = subject("building", Affects.NOTHING)


@dataclass(frozen=True)
class Identified(Case):
    id: str = identifying(
        Words(),
        "",
        "Oznaczenie",
        "Identifier",
        column=ListColumn(
            headings=(
                "identyfikator",
                "nr",
                "numer",
                "nr budynku",
                "numer budynku",
                "id budynku",
                "budynek",
                "kod",
                "building id",
            ),
            may_be_any_word=True,
        ),
    )
    name: str = identifying(
        Words(),
        "",
        "Nazwa obiektu",
        "Building name",
        column=ListColumn(headings=("nazwa", "obiekt", "nazwa budynku"), may_be_any_word=True),
    )
    address: str = identifying(Words(), "", "Adres", "Address")
    auditor: str = identifying(Words(), "", "Audytor", "Auditor", column=ListColumn(heading_may_go_on=True))
