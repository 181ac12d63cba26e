"""A building's row of the tidy list: its cells, and the marks on those to correct or to check.

A row that failed must fail again until it is corrected, so a cell to correct holds a text that no input accepts.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calc.basics.errors import Refusal
from calc.basics.text import Text, joined, same
from calc.buildings.building import Building
from calc.buildings.headings.keys import DATING, METERED, PLACES, YEARLY_USE_KEYS
from calc.buildings.headings.meaning import Heading
from calc.buildings.headings.words import words_of
from calc.buildings.layout.cells import as_typed, number_of
from calc.buildings.meters.inputs import METER_KEYS
from calc.buildings.places.choices import choices_for
from calc.buildings.rows.values import cell_value, says_nothing
from calc.inputs.kinds import Number, Words
from calc.weather.lookup import is_file_name, station_for
from workbook_templates.texts import catalogue
from workbook_templates.tidy.original import Block, copied, has_several_rows
from workbook_templates.tidy.own_values import own_values, reads_back
from workbook_templates.tidy.spelling import INPUTS, as_cell, with_whole_paths

MONTH_KEYS = tuple(f"metered_months[{month}]" for month in range(1, 13))
_OF_READINGS = {METERED, *METER_KEYS, *DATING, "unit", "meter_number", "medium", "part"}
# Left empty, these fail a row by themselves.
_NEEDED = ("residents", "building", "area", "modules", "investment", "heat_price")
_METER_UNIT = re.compile(r"\[(m3|m³|GJ)(/[\w.-]+)?\]$")
_LONGEST_QUOTE = 60
_WORDS = catalogue("tidy")["common"] | catalogue("tidy")["list"]


@dataclass
class TidyRow:
    """Cells and marks are by an input's key, or by one of `MONTH_KEYS`."""

    building: Building
    cells: dict[str, Any]
    faulty: set[str] = field(default_factory=set)
    doubtful: set[str] = field(default_factory=set)
    reasons: list[Text] = field(default_factory=list)
    places: list[str] = field(default_factory=list)  # to choose its weather from


@dataclass(frozen=True)
class RowMaker:
    shared: dict[str, Any]
    lang: str
    folder_left: Path | None  # the original's, if the tidy list goes elsewhere
    with_meters: bool
    meters_fault: Text | None  # why the whole meter file was refused

    def row(self, building: Building, block: Block | None, late_fault: Refusal | None) -> TidyRow:
        """`late_fault` is one of its values taken together, which the same values will give again."""
        row = TidyRow(building, self._cells(building))
        if building.fault:
            row.reasons.append(_WORDS["in_original"] + building.fault)
            self._mark_fault(row, block)
        elif late_fault:
            row.reasons.append(_WORDS["in_original"] + late_fault.cause)
            row.faulty.add(late_fault.about if late_fault.about in INPUTS else "id")
        if self.meters_fault:
            row.reasons.append(self.meters_fault)
            self._mark_year(row, block)
        for key, doubt in building.doubts.items():
            row.reasons.append(doubt)
            row.doubtful.update(_keys_of(key, row))
        if "weather" in row.faulty | row.doubtful:
            row.places = choices_for(building)
        return row

    def _cells(self, building: Building) -> dict[str, Any]:
        own = own_values(building, self.shared)
        if self.folder_left:
            own = with_whole_paths(own, self.folder_left)
        cells: dict[str, Any] = {}
        if "metered_months" in own and reads_back(building.values):
            cells.update(zip(MONTH_KEYS, own.pop("metered_months"), strict=True))
        for key, value in own.items():
            cells[key] = as_cell(key, value, self.lang)
        cells["id"] = building.id
        # Where the place gave the weather, it stands in that cell alone, so that there is one cell to correct.
        if "weather" in building.origins or "weather" in self.shared:
            cells |= {"town": building.town, "postcode": building.postcode}
        return cells

    def _mark_fault(self, row: TidyRow, block: Block | None) -> None:
        building = row.building
        key = building.fault_key.partition("[")[0]
        lacks_readings = METERED in building.origins and building.values.keys().isdisjoint(METER_KEYS)
        is_of_meter_file = self.with_meters and key == "id"
        if key in _OF_READINGS or is_of_meter_file or (lacks_readings and not _gives_no_readings(building)):
            self._mark_readings(row, block)
        if key in PLACES or key == "weather" or self._is_unplaced(building, key):
            self._mark_place(row)
        elif key in _NEEDED and says_nothing(_typed(building, key)):
            row.faulty.add(key)
        elif key in INPUTS and key not in _OF_READINGS and not is_of_meter_file:
            self._spoil(row, key, _typed(building, key))
        self._mark_other_unread(row)
        if not row.faulty:
            self._mark_any(row, block)

    def _mark_place(self, row: TidyRow) -> None:
        building = row.building
        place = f"{building.postcode} {building.town}".strip()
        self._spoil(row, "weather", _typed(building, "weather") or place)
        if _has_station(row.cells["weather"]):  # a postcode is found among any words
            self._spoil(row, "weather", "")

    def _is_unplaced(self, building: Building, key: str) -> bool:
        weather = building.values.get("weather")
        if weather and weather != self.shared.get("weather"):
            return not is_file_name(weather) and not _has_station(weather)
        if weather:
            return False
        if key == "address":
            return "address" in building.values
        return bool(building.town or building.postcode)

    def _mark_other_unread(self, row: TidyRow) -> None:
        """A building has only its first fault, but its other bad cells must not give way to defaults either."""
        for key, origin in row.building.origins.items():
            if key in INPUTS and key not in row.faulty and self._is_unread(row.building, key):
                self._spoil(row, key, origin.typed)
                row.reasons.append(_WORDS["unread"].format(label=INPUTS[key].label, typed=_quoted(origin.typed)))

    def _is_unread(self, building: Building, key: str) -> bool:
        typed = _typed(building, key)
        if says_nothing(typed) or isinstance(INPUTS[key].kind, Words) or key in METER_KEYS or key == "collector":
            return False
        if key not in building.values:
            return True
        if building.values[key] != self.shared.get(key):
            return False
        try:
            cell_value(Heading(key), typed, {",", "."})
        except Refusal:
            return True
        return False

    def _mark_any(self, row: TidyRow, block: Block | None) -> None:
        """For a fault that names no input."""
        numbers = [key for key in row.cells if key in INPUTS and isinstance(INPUTS[key].kind, Number)]
        if METERED in row.building.origins or (self.with_meters and not numbers):
            self._mark_readings(row, block)
            return
        key = numbers[0] if numbers else "residents"
        self._spoil(row, key, as_typed(row.cells.get(key, "")))

    def _mark_readings(self, row: TidyRow, block: Block | None) -> None:
        """Twelve months in a row keep their figures, and only the bad ones are marked. Else the year is asked for."""
        for key in (*MONTH_KEYS, *METER_KEYS):
            row.cells.pop(key, None)
        is_one_row = not self.with_meters and not has_several_rows(row.building, self.with_meters)
        months, unit = _months_as_typed(row.building, block) if block and is_one_row else ([], "")
        bad_months = [month for month, cell in enumerate(months) if not _is_amount(cell)]
        is_at_fault = row.building.fault_key.partition("[")[0] in _OF_READINGS or not row.building.fault_key
        if not months or (is_at_fault and not bad_months):
            self._mark_year(row, block)
            return
        row.cells.update(zip(MONTH_KEYS, map(number_of, months), strict=True))
        row.cells["months_unit"] = as_cell("months_unit", unit, self.lang)
        for month in bad_months:
            self._spoil(row, MONTH_KEYS[month], "" if months[month] is None else as_typed(months[month]))

    def _mark_year(self, row: TidyRow, block: Block | None) -> None:
        for key in (*MONTH_KEYS, *METER_KEYS):
            row.cells.pop(key, None)
        # Both units get a column, whichever the meter counts.
        row.cells.update(dict.fromkeys(YEARLY_USE_KEYS.values()))
        key = row.building.fault_key
        if key not in YEARLY_USE_KEYS.values():
            key = _yearly_key(block)
        self._spoil(row, key, _typed(row.building, METERED))
        row.reasons.append(_WORDS["whole_year"])

    def _spoil(self, row: TidyRow, key: str, typed: str) -> None:
        row.faulty.add(key)
        is_free_text = key in INPUTS and isinstance(INPUTS[key].kind, Words) and key != "weather"
        if is_free_text and len(typed) > _LONGEST_QUOTE:
            row.cells[key] = typed  # it was too long, and still is
        elif not is_free_text:
            row.cells[key] = ": ".join(filter(None, (_WORDS["correct"][self.lang], _quoted(typed))))
        else:
            row.faulty.remove(key)  # any text would pass here


def ask_for_sizes(rows: list[TidyRow], lacking: list[str]) -> None:
    """Marks an empty cell in each row for the area or the investment, if the list was refused for lacking them."""
    sizes = [key for key in ("area", "investment") if key in lacking]
    if not sizes:
        return
    reason = _WORDS["no_size"].format(label=joined(INPUTS[key].label for key in sizes))
    for row in rows:
        row.faulty.update(sizes)
        row.reasons.append(reason)


def give_distinct_ids(rows: list[TidyRow]) -> None:
    """Numbers the buildings that share an id, since the reader would take their rows for one building's."""
    ids = {row.cells["id"].casefold() for row in rows}
    seen: dict[str, int] = {}
    for row in rows:
        own_id = row.cells["id"]
        number = seen.get(own_id.casefold(), 0) + 1
        while number > 1 and f"{own_id} ({number})".casefold() in ids:
            number += 1
        seen[own_id.casefold()] = number
        if number > 1:
            row.cells["id"] = f"{own_id} ({number})"
            row.doubtful.add("id")
            row.reasons.append(_WORDS["same_id"].format(id=same(own_id)))


def _typed(building: Building, key: str) -> str:
    return building.origins[key].typed if key in building.origins else ""


def _has_station(place: str) -> bool:
    try:
        station_for(place)
    except Refusal:
        return False
    return True


def _quoted(typed: str) -> str:
    return typed if len(typed) <= _LONGEST_QUOTE else typed[:_LONGEST_QUOTE] + "…"


def _gives_no_readings(building: Building) -> bool:
    return all(says_nothing(cell) for cell in _typed(building, METERED).split("; "))


def _is_amount(cell: Any) -> bool:
    try:
        cell_value(Heading("metered_months", month=0), cell, set())
    except Refusal:
        return False
    return number_of(cell) is not None


def _keys_of(key: str, row: TidyRow) -> list[str]:
    """The cells that a doubt about `key` marks."""
    if key in _OF_READINGS:
        metered = [each for each in (*MONTH_KEYS, *METER_KEYS) if each in row.cells and each != "months_unit"]
        return metered or ["id"]
    if key in PLACES:
        return ["weather"]
    return [key if key in INPUTS else "id"]


def _months_as_typed(building: Building, block: Block) -> tuple[list[Any], str]:
    """The cells of January to December and their unit, if the list has just these, in a unit of ours."""
    columns = [column for column in block.columns if column.understood.key.startswith("meter")]
    cells = {}
    units = set()
    for column in columns:
        period = words_of(column.understood.heading).period
        unit = _METER_UNIT.search(column.understood.meaning.en)
        if not (period and period.months == 1 and unit and column.understood.key == "metered_months"):
            return [], ""
        cells[period.month] = copied(block.cell(building.row, column))
        units.add(unit[1].replace("³", "3"))
    if len(columns) != 12 or len(cells) != 12 or len(units) != 1:
        return [], ""
    return [cells[month] for month in range(12)], units.pop()


def _yearly_key(block: Block | None) -> str:
    """Heat, if that is what the list's own columns meter, or else water."""
    lines = [column.understood for column in block.columns] if block else []
    metered = [line for line in lines if line.key.startswith("meter")]
    is_heat = any(line.key == "metered_gj" or re.search(r"\[(GJ|[kM]Wh)", line.meaning.en) for line in metered)
    return "metered_gj" if is_heat else "metered_m3"
