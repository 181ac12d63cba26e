"""What the messages about a list have in common."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calc.basics.text import Text, same, shortened

_MOST_LISTED = 30
TYPE_A_VALUE = Text("wpisz wartość.", "type a value.")


def listed(names: Sequence[object]) -> str:
    return shortened(names, _MOST_LISTED, "… ({total})")


class BuildingNotes:
    """Gathers the notes about single buildings, so that each is said once, with all the buildings that it holds for."""

    def __init__(self) -> None:
        self._ids: dict[Text, list[str]] = defaultdict(list)

    def add(self, building_id: str, notes: Iterable[Text]) -> None:
        for note in dict.fromkeys(notes):
            self._ids[note].append(building_id)

    def notices(self) -> list[Text]:
        return [note + same(f": {listed(ids)}.") for note, ids in self._ids.items()]
