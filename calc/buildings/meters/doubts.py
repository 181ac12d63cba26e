"""The notes on readings that must reach a building's own report."""

from typing import Any

from calc.audit.inputs.use import DEMAND_KEYS
from calc.basics.text import Text, joined


class MeterDoubt(Text):
    """A note on an assumption that could make the building's use wrong."""

    @classmethod
    def of(cls, words: Text) -> "MeterDoubt":
        return cls(words.pl, words.en)


def doubts_among(notes: list[Text], metered: dict[str, Any]) -> dict[str, Text]:
    """The doubts among the notes as one warning, under the metered input that gives the demand."""
    sentences = [note.as_sentence() for note in dict.fromkeys(notes) if isinstance(note, MeterDoubt)]
    keys = [key for key in DEMAND_KEYS if key in metered]
    return {keys[0]: joined(sentences, " ")} if sentences and keys else {}
