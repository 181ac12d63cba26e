"""What the messages about a list have in common."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calc.basics.text import Text, same, shortened
from calc.buildings.account import LeftOut, RowKind

_MOST_LISTED = 30
TYPE_A_VALUE = Text("wpisz wartość.", "type a value.")
METERED_ZERO = Text(
    "Licznik pokazuje 0, więc zapotrzebowanie policzono bez niego. Jeśli budynek stoi pusty, wynik go nie dotyczy.",
    "The meter shows 0, so the demand is calculated without it. If the building is empty, the result does not hold.",
)
_LEFT_OUT_ROW = Text("Pominięto wiersz {rows}: {kind}.", "Left out row {rows}: {kind}.")
_LEFT_OUT_ROWS = Text("Pominięto wiersze {rows}: {kind}.", "Left out rows {rows}: {kind}.")
_NOT_WORTH_A_NOTICE = (RowKind.TITLE.value, RowKind.HEADINGS.value)


def listed(names: Sequence[object]) -> str:
    return shortened(names, _MOST_LISTED, "… ({total})")


def left_out_notes(left_out: list[LeftOut]) -> list[Text]:
    """A notice for each kind of row that one table has besides its buildings."""
    rows_by_kind: dict[Text, list[int]] = defaultdict(list)
    for each in left_out:
        if each.kind not in _NOT_WORTH_A_NOTICE:
            rows_by_kind[each.kind].append(each.row)
    notes = []
    for kind, rows in rows_by_kind.items():
        words = _LEFT_OUT_ROWS if len(rows) > 1 else _LEFT_OUT_ROW
        notes.append(words.format(rows=listed(rows), kind=kind))
    return notes


class BuildingNotes:
    """Gathers the notes about single buildings, so that each is said once, with all the buildings that it holds for."""

    def __init__(self) -> None:
        self._ids: dict[Text, list[str]] = defaultdict(list)

    def add(self, building_id: str, notes: Iterable[Text]) -> None:
        for note in dict.fromkeys(notes):
            self._ids[note].append(building_id)

    def notices(self) -> list[Text]:
        return [note + same(f": {listed(ids)}.") for note, ids in self._ids.items()]
