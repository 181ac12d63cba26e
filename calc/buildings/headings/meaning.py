"""What a column holds, and how its unit converts to the input's own."""

import re
from dataclasses import dataclass, replace

from calc.audit.case import AuditCase
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, fold
from calc.buildings.headings.keys import HELPERS, METERED, YEARLY_USE_KEYS
from calc.buildings.headings.periods import Period
from calc.buildings.headings.stated_periods import StatedPeriod
from calc.inputs.declaration import Input, ListColumn
from calc.inputs.kinds import Choice, Number, Series, Share, Words
from calc.tables import units

# The role of a metered column: what its figures are.
USE = "use"
SURE_USE = "sure use"  # never taken for states
STATE = "state"
OPENING = "opening"  # the state at a period's start
CLOSING = "closing"
READING = "reading"  # use or states, by the shape of the figures
USES = (USE, SURE_USE)
STATES = (STATE, OPENING, CLOSING)

# Where a column of gross m² is stored. One that does not name the collectors may be the building's, so it is the
# last resort.
GROSS = "gross_area"
ANY_GROSS = "any_gross_area"

_MONTHS_IN = {"rok": 12, "mc": 1}
_PER_PERIOD = re.compile(" (mc|d|kwartal)$")
_NO_INPUT = ListColumn()
_WRONG_UNIT = Text(
    "brak jednostki albo nie umiemy jej przeliczyć; dopisz w nagłówku [{unit}] (lub opisz kolumnę opcją --column).",
    "the unit is missing or cannot be converted; state [{unit}] in the heading (or settle it with --column).",
)


@dataclass(frozen=True)
class Heading:
    """What one column holds."""

    key: str
    month: int | None = None  # from 0, for one of a series' twelve columns
    unit: str = ""  # as stated
    factor: float = 1.0  # from that unit to the input's own
    stored_as: str = ""  # for a column that gives its input in another way
    period: Period | None = None
    role: str = ""  # only a metered column has one
    hot: bool = False  # said to be about hot water
    gross: bool = False
    meter: str = ""  # one of a building's several
    owner: str = ""  # the building, where each has a column of its own
    passed_over: tuple[str, ...] = ()  # words of the heading that we do not know
    stated: StatedPeriod | None = None  # how long its figures are for, if it says more than `period` can
    is_total: bool = False  # it says `razem`
    rank: str = ""  # of its meter

    @property
    def declared(self) -> ListColumn:
        """What its input's declaration says about lists."""
        declaration = AuditCase.inputs().get(self.key)
        return declaration.column if declaration else _NO_INPUT

    @property
    def is_metered(self) -> bool:
        """Whether it holds readings, or twelve months' use."""
        return bool(self.role) or self.key == "metered_months"

    @property
    def adds_up(self) -> bool:
        return bool(self.role) or (self.declared.adds_up and not self.in_percent)

    @property
    def in_percent(self) -> bool:
        return units.normal(self.unit) == "procent"

    @property
    def months_a_period(self) -> int | None:
        """The months that a rate per MW is for, if its unit says `a year` or `a month`."""
        last_word = units.normal(self.unit).rpartition(" ")[2]
        return _MONTHS_IN.get(last_word)

    @property
    def meter_unit(self) -> str:
        return "m3" if units.normal(self.unit).startswith("m3") else "GJ"


def with_unit(heading: Heading, unit: str) -> Heading | None:
    """The heading with its unit and the factor to its input's own; None if the unit does not convert."""
    stated = re.sub(r" ?\b(brutto|gross)\b", "", units.normal(unit)).strip()
    if heading.is_metered:
        return _with_meter_unit(heading, unit, stated)
    if heading.key in HELPERS or not stated:
        return heading
    declared = AuditCase.inputs()[heading.key]
    if _needs_no_conversion(declared, unit, stated):
        return heading

    kind = declared.kind.each if isinstance(declared.kind, Series) else declared.kind
    may_be_share = isinstance(kind, Share) or heading.key == "subsidy"
    if stated == "procent" and may_be_share:
        return replace(heading, unit=unit, factor=0.01)

    says_gross = stated != units.normal(unit)
    if isinstance(kind, Number) and is_rate_per_mw(kind):
        stated = stated.removesuffix(" mc")
    factor = units.factor(stated, declared.unit.pl)
    if not factor:
        return None
    return replace(heading, unit=unit, factor=factor, gross=heading.gross or says_gross)


def is_rate_per_mw(kind: Number) -> bool:
    """Whether it is a rate for ordered power, which a tariff may give by the month or by the year."""
    return kind.unit.pl == "zł/MW"


def _needs_no_conversion(declared: Input, unit: str, stated: str) -> bool:
    is_text = isinstance(declared.kind, Words | Choice)
    in_own_watts = declared.unit.pl.startswith("W/") and fold(unit) == fold(declared.unit.pl)
    counts_modules = declared.key == "modules" and stated == "szt"
    return is_text or in_own_watts or counts_modules or declared.key == "a5"


def _with_meter_unit(heading: Heading, unit: str, stated: str) -> Heading | None:
    is_litres_a_person = stated.startswith("l") and "os" in stated.split()
    if heading.key == METERED and is_litres_a_person:
        return with_unit(Heading("litres"), unit)
    if heading.period and heading.period.months == 1:
        heading = replace(heading, key="metered_months", month=heading.period.month)
    if not stated:
        return heading

    own_unit = "m3" if stated.startswith("m3") else "GJ"
    yearly_key = YEARLY_USE_KEYS[own_unit]
    key = yearly_key if heading.key == METERED else heading.key
    if key == "metered_months" or heading.stated:
        stated = _PER_PERIOD.sub("", stated)
    if key not in ("metered_months", yearly_key):
        return None  # heat in m³, or water in GJ
    factor = units.factor(stated, own_unit)
    if not factor:
        return None
    return replace(heading, key=key, unit=unit, factor=factor)


def wrong_unit(heading: str, key: str) -> Refusal:
    takes_either = key in (METERED, "metered_months")
    own_unit = Text("GJ albo m³", "GJ or m³") if takes_either else AuditCase.inputs()[key].unit
    return refuse("heading", heading, _WRONG_UNIT.format(unit=own_unit if own_unit.pl else "-"))
