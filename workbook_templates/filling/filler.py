"""One building's values for the placeholders: as they are, in a sentence, and in a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from calc.audit.case import TORUN_EXAMPLE, AuditCase
from calc.audit.result import AuditResult, audit
from calc.basics.text import Text, half_up, rounded, spell_number
from workbook_templates.filling import fields
from workbook_templates.filling.placeholders import PLACEHOLDERS, RESULTS
from workbook_templates.filling.spelling import in_full, in_words


@dataclass(frozen=True)
class Filler:
    """The placeholders' values for one building."""

    case: AuditCase
    result: AuditResult
    lang: str

    def values(self, name: str) -> Sequence[Any]:
        """Give all the values of a monthly or listed placeholder."""
        values = PLACEHOLDERS[name].value(self.case, self.result)
        if values is None:
            return [None] * fields.MONTHS
        return values

    def value(self, field: str) -> Any:
        name, index = fields.parsed(field)
        value = PLACEHOLDERS[name].value(self.case, self.result)
        if index is not None and value is not None:
            value = value[index] if index < len(value) else None
        if isinstance(value, Text):
            return value[self.lang]
        return value

    def spelt(self, field: str, following: str = "") -> str:
        """Spell a value for a sentence. A share is in percent, with the sign unless the text that follows has it."""
        name, _ = fields.parsed(field)
        value = self.value(field)
        if not (PLACEHOLDERS[name].share and isinstance(value, float)):
            return in_words(value, self.lang)
        percent = spell_number(half_up(100 * value, 1), self.lang)
        if following.lstrip().startswith("%"):
            return percent
        return f"{percent}%"

    def tabulated(self, field: str) -> str:
        """Spell a value for a table's cell: a result with a fixed number of decimals, an input with all of its own."""
        name, _ = fields.parsed(field)
        value = self.value(field)
        placeholder = PLACEHOLDERS[name]
        is_input = name not in RESULTS
        if not isinstance(value, float) or (placeholder.share and is_input):
            return self.spelt(field)
        if placeholder.share:
            return rounded(100 * value, 1)[self.lang] + "%"
        figure = in_full(value) if is_input else rounded(value, placeholder.decimals)
        return figure[self.lang].replace(" ", "\xa0")

    def runs(self, runs: Sequence[str], adapt: Callable[[str], str] = str) -> list[str]:
        """Fill a text that formatting has split. `adapt` fits each value to its place, as by escaping it."""
        return fields.replaced(runs, lambda field, following: adapt(self.spelt(field, following)))

    def text(self, text: str, adapt: Callable[[str], str] = str) -> str:
        return self.runs([text], adapt)[0]


def trial_filler() -> Filler:
    """Give the example's values, for a trial: a fault in a template should stop a run before its first report."""
    return Filler(TORUN_EXAMPLE, audit(TORUN_EXAMPLE), "pl")
