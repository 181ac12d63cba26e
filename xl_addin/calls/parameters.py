"""One argument of a worksheet function: its kind, its help, and how a cell becomes its value."""

import inspect
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calc.basics.text import Text, same
from calc.inputs.kinds import Choice, Kind, Number
from calc.tables.cells import PLAIN_CELLS, is_blank, unwrapped, used_part
from xl_addin.calls.slips import Usual

REQUIRED = inspect.Parameter.empty


@dataclass(frozen=True)
class Argument:
    """An argument's kind and help, as its `Annotated` hint declares them."""

    kind: Kind
    help: Text
    usual: tuple[Usual, ...] = ()


@dataclass(frozen=True)
class Parameter:
    """An `Argument` with the name and the default that one function gives it."""

    name: str
    kind: Kind
    help: Text
    default: Any  # as a user would type it; REQUIRED if there is none
    usual: tuple[Usual, ...] = ()

    @property
    def description(self) -> Text:
        words = self.help + same(": ") + self.kind.allowed.as_sentence()
        if self.default in (REQUIRED, None):
            return words
        return words + Text(" Domyślnie {value}.", " Default {value}.").format(value=self.default)

    def parse(self, value: object) -> Any:
        """Check a cell's content. An empty cell gets the default."""
        if type(value) not in PLAIN_CELLS:
            value = used_part(unwrapped(value))
        if value is not None and not is_blank(value):
            return self.kind.parse(self.name, value)
        if self.default is REQUIRED:
            return self.kind.parse(self.name, None)
        if self.default is None:
            return None
        if self._fixed_default is not None:
            return self._fixed_default
        return self.kind.parse(self.name, self.default)

    @cached_property
    def _fixed_default(self) -> Any:
        """A default number or choice, checked once. Other kinds, as the weather, answer to the caller of each call."""
        if isinstance(self.kind, Number | Choice):
            return self.kind.parse(self.name, self.default)
        return None
