"""What is known of one placeholder: its meaning, its value for a building, and how that is spelt."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.text import Text
from calc.inputs import quantities as q
from calc.inputs.kinds import NO_UNIT

KG_A_YEAR = Text("kg/rok", "kg/year")
KWH_A_YEAR = Text("kWh/rok", "kWh/year")
TOE_A_YEAR = Text("toe/rok", "toe/year")
_DECIMALS_BY_UNIT = {q.ZL.en: 0, KWH_A_YEAR.en: 0, KG_A_YEAR.en: 0, TOE_A_YEAR.en: 3, q.YEARS.en: 1}


@dataclass(frozen=True)
class Placeholder:
    meaning: str
    value: Callable[[AuditCase, AuditResult], Any]
    unit: Text = NO_UNIT
    monthly: bool = False
    share: bool = False  # a fraction, which inside a text is spelt in percent
    listed: bool = False  # a column of a table, with as many values as the building needs
    places: int | None = None  # decimals, where the unit's usual ones do not fit

    @property
    def decimals(self) -> int:
        """The number of decimals in a Word table."""
        if self.places is not None:
            return self.places
        return _DECIMALS_BY_UNIT.get(self.unit.en, 2)
