"""What a row says about its meter: which one it is, its rank, and its multiplier."""

import re
from typing import Any, NamedTuple

from calc.basics.errors import refuse
from calc.basics.text import Text, fold
from calc.buildings.headings.meter_marks import MAIN, OF_PART, SUBMETER, rank_in
from calc.buildings.layout.cells import as_typed, number_of
from calc.buildings.layout.meter_columns import YES
from calc.buildings.layout.table import ListTable

_NAMES_METER_OR_PART = re.compile(
    r"(?i)liczn|wodomierz|ciep[lł]omierz|meter|\b(m|lok|lokal|mieszk\w*|kl|klatka|flat)\b"
)
_INITIALS = {"G": "główny", "P": "podlicznik"}
_NO_MULTIPLIER = Text("wpisz liczbę większą od zera, np. 1 albo 10.", "type a number above zero, such as 1 or 10.")


class RowMeter(NamedTuple):
    name: str  # empty where nothing tells it from the building's others
    rank: str


_ONLY_METER = RowMeter("", "")


def meter_of(table: ListTable, values: dict[str, Any]) -> RowMeter:
    if not table.ranks_meters:
        return RowMeter(fold(as_typed(values["meter_number"])), "") if "meter_number" in values else _ONLY_METER
    labels = [as_typed(values[key]) for key in ("part", "meter_number") if key in values]
    mark = _mark(table, values, labels)
    rank = rank_in(mark)
    if mark and "meter_number" not in values:
        labels.append(mark)

    parent = fold(as_typed(values.get("parent_meter", "")))
    if parent not in ("", "0", "nie", fold(as_typed(values.get("meter_number", "")))):
        rank = SUBMETER
    elif "part" in values and not rank:
        rank = OF_PART
    elif table.has_parent_meters and not rank:
        rank = MAIN
    return RowMeter(" ".join(map(fold, labels)), rank)


def multiplier_of(values: dict[str, Any]) -> float | None:
    if "multiplier" not in values:
        return None
    cell = values["multiplier"]
    multiplier = number_of(cell.strip("xX×* ") if isinstance(cell, str) else cell)
    if not multiplier or multiplier < 0:
        raise refuse("multiplier", cell, _NO_MULTIPLIER)
    return multiplier


def _mark(table: ListTable, values: dict[str, Any], labels: list[str]) -> str:
    """The first of the row's texts that gives its meter a rank. A `tak` stands for its column's heading."""
    texts = labels.copy()
    if "meter_kind" in values:
        kind = as_typed(values["meter_kind"])
        if fold(kind) in YES:
            kind = table.heading_text(table.column_by_key["meter_kind"])
        texts.insert(0, _INITIALS.get(kind, kind))
    if "medium" in values:
        texts.append(str(values["medium"]))
    for key in ("name", "address", "id"):
        if _NAMES_METER_OR_PART.search(values.get(key, "")):
            texts.append(values[key])
    return next(filter(rank_in, texts), "")
