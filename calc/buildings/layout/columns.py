"""A table's columns: those that are used, those that are not, and why."""

from dataclasses import dataclass, field

from calc.basics.errors import Refusal, echo
from calc.basics.text import Text
from calc.buildings.headings.keys import DATING
from calc.buildings.headings.meaning import Heading
from calc.buildings.headings.recognition import is_vague
from calc.buildings.headings.words import HeadingWords, words_of
from calc.buildings.layout.band import HeadingBand
from calc.tables.sheet import place

_ANOTHER = Text("zamiast niej użyto kolumny {name}", "the column {name} is used instead")


@dataclass
class TableColumns:
    band: HeadingBand
    settled: frozenset[int] = frozenset()  # by the user's own word
    used: dict[int, Heading] = field(default_factory=dict)
    unused: dict[int, Text | None] = field(default_factory=dict)  # with the reason, if one is known
    faults: list[Refusal] = field(default_factory=list)
    month_first: bool = False  # in dates such as `2/1/2024`

    def having(self, *keys: str) -> list[int]:
        return [column for column, heading in self.used.items() if heading.key in keys]

    def metered(self) -> dict[int, Heading]:
        """The columns of readings."""
        return {column: heading for column, heading in self.used.items() if heading.role}

    def are_undated(self) -> bool:
        """Whether there are metered columns, and neither their headings nor other columns give months or dates."""
        periods = [heading.period for heading in self.metered().values()]
        has_months = any(period and period.months < 12 for period in periods)
        dating = set(self.having(*DATING)) - set(self.having("year"))
        return bool(periods) and not has_months and not dating

    def words(self, column: int) -> HeadingWords:
        return words_of(self.band.text(column))

    def is_vague(self, column: int) -> bool:
        return is_vague(self.band.text(column))

    def use(self, column: int, heading: Heading) -> None:
        self.unused.pop(column, None)
        self.used[column] = heading

    def drop(self, column: int, reason: Text | None) -> None:
        self.used.pop(column, None)
        self.unused[column] = reason

    def drop_for(self, column: int, better: int) -> None:
        self.drop(column, _ANOTHER.format(name=echo(self.band.text(better))))

    def fail(self, column: int, refusal: Refusal) -> None:
        self.drop(column, refusal.cause)
        self.faults.append(refusal.at(place(self.band.row, column)))
