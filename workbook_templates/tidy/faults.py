"""Marks the cells to correct in the row of a building that failed.

The row must fail again until it is corrected, so such a cell holds a text that no input accepts.
"""

from dataclasses import dataclass
from typing import Any

from calc.basics.errors import Refusal
from calc.buildings.building import Building
from calc.buildings.headings.keys import DATING, METERED, PLACES, YEARLY_USE_KEYS, YEARLY_USE_UNITS
from calc.buildings.headings.meaning import Heading
from calc.buildings.layout.cells import as_typed, number_of
from calc.buildings.meters.inputs import METER_KEYS
from calc.buildings.rows.values import cell_value, says_nothing
from calc.inputs.kinds import Number, Words
from calc.weather.lookup import is_file_name, station_for
from workbook_templates.tidy.original import OwnRows
from workbook_templates.tidy.spelling import INPUTS, as_cell
from workbook_templates.tidy.tidy_row import MONTH_KEYS, ROW_WORDS, TidyRow

OF_READINGS = frozenset((METERED, *METER_KEYS, *DATING, "unit", "meter_number", "medium", "part"))
# Left empty, these fail a row by themselves.
_NEEDED = ("residents", "building", "area", "modules", "investment", "heat_price")
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class FaultMarker:
    row: TidyRow
    own: OwnRows
    lang: str
    with_meters: bool
    shared_weather: str | None

    def mark(self) -> None:
        """Marks the cell of the building's fault, and every other that must not give way to a default."""
        key = self.row.building.fault_key.partition("[")[0]
        unread_keys = self._mark_unread(key)
        is_of_readings = (key in OF_READINGS and key not in unread_keys) or (self.with_meters and key == "id")
        if is_of_readings or self._lost_readings():
            self._mark_readings()
        is_of_place = key in (*PLACES, "weather") or (key == "address" and key not in unread_keys)
        if is_of_place or self._is_unplaced():
            self._mark_place()
        if key in INPUTS and not (is_of_readings or is_of_place or key in unread_keys):
            self._mark_input(key)
        if not self.row.faulty:
            self._mark_any()

    def mark_year(self) -> None:
        """Asks for the whole year's use in place of the readings."""
        self._drop_metered()
        # Both units get a column, whichever the meter counts.
        self.row.cells.update(dict.fromkeys(YEARLY_USE_UNITS))
        self._spoil(YEARLY_USE_KEYS["GJ" if self.own.meters_heat else "m3"], self._typed(METERED))
        self.row.reasons.append(ROW_WORDS["whole_year"])

    def _mark_unread(self, first_key: str) -> set[str]:
        """Marks each cell that could not be read, and returns their keys."""
        keys = set()
        for heading, cell in self.own.unread:
            key = heading.key
            keys.add(key)
            self._spoil(key, as_typed(cell))
            if heading.stored_as:
                self.row.cells["basis"] = as_cell("basis", "gross", self.lang)
            if key != first_key:
                self.row.reasons.append(ROW_WORDS["unread"].format(label=INPUTS[key].label, typed=_quoted(cell)))
        return keys

    def _mark_input(self, key: str) -> None:
        is_free_text = isinstance(INPUTS[key].kind, Words)
        if key in _NEEDED and says_nothing(self._typed(key)):
            self.row.faulty.add(key)
        elif not is_free_text:  # there, any text would pass
            self._spoil(key, self._typed(key))

    def _mark_any(self) -> None:
        """For a fault that names no input."""
        cells = self.row.cells
        numbers = [key for key in cells if key in INPUTS and isinstance(INPUTS[key].kind, Number)]
        if METERED in self.row.building.origins:
            self.mark_year()
        else:
            key = numbers[0] if numbers else "residents"
            self._spoil(key, as_typed(cells.get(key, "")))

    def _is_unplaced(self) -> bool:
        """Whether its place would fail it too."""
        building = self.row.building
        weather = building.values.get("weather")
        if not weather:
            return bool(building.town or building.postcode)
        return weather != self.shared_weather and not is_file_name(weather) and not _has_station(weather)

    def _mark_place(self) -> None:
        building = self.row.building
        self._spoil("weather", self._typed("weather") or f"{building.postcode} {building.town}".strip())
        if _has_station(self.row.cells["weather"]):  # a postcode is found among any words
            self._spoil("weather", "")

    def _lost_readings(self) -> bool:
        """Whether it has readings that gave no use."""
        building = self.row.building
        if is_in_meter_file(building):
            of_list = self.own.entry.values
            return all(building.values.get(key) == of_list.get(key) for key in METER_KEYS) or not self._has_use()
        if self.own.entry.table.is_plain or self.own.metered is not None:
            return False
        has_readings = not all(map(says_nothing, self._typed(METERED).split("; ")))
        was_read = not self.own.entry.fault and "metered_m3" in building.doubts  # and came to nothing
        return has_readings and not was_read and not self._has_use()

    def _has_use(self) -> bool:
        return not self.row.cells.keys().isdisjoint((*MONTH_KEYS, *YEARLY_USE_UNITS, "metered_months"))

    def _mark_readings(self) -> None:
        """Twelve months in a row keep their figures, and only the bad ones are marked. Else the year is asked for."""
        if self.own.later_fault:
            self.row.reasons.append(self.own.later_fault)
        months, unit = ([], "") if self.with_meters else self.own.months()
        bad_months = [month for month, cell in enumerate(months) if not _is_amount(cell)]
        if not bad_months:
            self.mark_year()
            return
        self._drop_metered()
        self.row.cells.update(zip(MONTH_KEYS, map(number_of, months), strict=True))
        self.row.cells["months_unit"] = as_cell("months_unit", unit, self.lang)
        for month in bad_months:
            self._spoil(MONTH_KEYS[month], "" if months[month] is None else as_typed(months[month]))

    def _drop_metered(self) -> None:
        for key in (*MONTH_KEYS, *METER_KEYS):
            self.row.cells.pop(key, None)
            self.row.faulty.discard(key)

    def _spoil(self, key: str, typed: str) -> None:
        self.row.faulty.add(key)
        if key in INPUTS and isinstance(INPUTS[key].kind, Words) and key != "weather":
            self.row.cells[key] = typed  # free text fails only by its length
        else:
            self.row.cells[key] = ": ".join(filter(None, (ROW_WORDS["correct"][self.lang], _quoted(typed))))

    def _typed(self, key: str) -> str:
        origin = self.row.building.origins.get(key)
        return origin.typed if origin else ""


def is_in_meter_file(building: Building) -> bool:
    """Whether its readings' cells are led by a file's name."""
    return METERED in building.origins and ": " in building.origins[METERED].cells


def _has_station(place: str) -> bool:
    try:
        station_for(place)
    except Refusal:
        return False
    return True


def _quoted(cell: Any) -> str:
    typed = as_typed(cell)
    return typed if len(typed) <= _LONGEST_QUOTE else typed[:_LONGEST_QUOTE] + "…"


def _is_amount(cell: Any) -> bool:
    try:
        cell_value(Heading("metered_months", month=0), cell, set())
    except Refusal:
        return False
    return number_of(cell) is not None
