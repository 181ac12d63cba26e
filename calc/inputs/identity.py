"""The inputs that say which building a report is about, and who signs it."""

from dataclasses import dataclass

from calc.basics.text import Text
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
    locality: str = identifying(
        Words(),
        "",
        "Miejscowość w raporcie",
        "Town in the report",
        Text("Nie wybiera pogody.", "It chooses no weather."),
    )
    auditor: str = identifying(Words(), "", "Audytor", "Auditor", column=ListColumn(heading_may_go_on=True))

    @property
    def full_name(self) -> str:
        """Each of its names once, and its town unless the address has it.

        >>> Identified(id="Ogrodowa 1", address="Ogrodowa 1", locality="Toruń").full_name
        'Ogrodowa 1, Toruń'
        """
        names = list(dict.fromkeys(filter(None, (self.id, self.name, self.address))))
        has_town = f" {self.locality}," in f" {self.address},"
        if self.locality and not has_town:
            names.append(self.locality)
        return ", ".join(names)
