"""Case inputs, each declared once: case files, Inputs sheets and the docs all read these declarations."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Flag, auto
from functools import cache, partial
from pathlib import Path
from typing import Any, ClassVar, Self

from calc.basics.errors import refuse, unknown
from calc.basics.text import Text, fold
from calc.inputs.kinds import NO_UNIT, Kind
from calc.tables.cells import is_blank


class Affects(Flag):
    """The results that only the engine can find. A workbook holds them as plain numbers, so once an input that
    affects one is edited, that result must say that it is out of date.
    """

    NOTHING = 0  # the workbook's own formulas carry the change everywhere
    SUNSHINE = auto()  # the hourly weather on the collectors' plane, on which all else stands
    GAIN = auto()  # the hourly balance's daily gain, in a report without the hourly rows
    CURVE = auto()  # the share method's curve
    SIMULATION = auto()  # the table of the simulation's runs, which spans areas, stores and demands
    COVERAGE = auto()  # a coverage that no formula follows: the best size's, and that on the second weather
    COLLECTORS_SIZE = auto()  # the best one
    OPTION_SIZES = auto()  # the best sizes of the other technologies
    OPTION_FLOWS = auto()  # their hourly runs, beyond what the simulation shares with them

    BEST_SIZE = COLLECTORS_SIZE | OPTION_SIZES
    COLLECTOR = GAIN | CURVE | SIMULATION


class Untyped(float):
    """A default that gives way to the input's automatic value. The same number, once typed, does not."""

    def __repr__(self) -> str:
        return f"Untyped({float(self)!r})"


@dataclass(frozen=True)
class Automatic:
    """How an input that is not typed follows from the others: in the engine, and the same as a workbook's formula."""

    value: Callable[[Any], Any]
    formula: str = ""  # `use_x` is the input x; without a formula the cell stays empty


def by_choice(key: str, values: Mapping[str, float | None]) -> Automatic:
    """A value for each choice of another input."""
    formula = "NA()"
    for choice, value in reversed(list(values.items())):
        result = '""' if value is None else repr(value)
        formula = f'IF(use_{key}="{choice}",{result},{formula})'
    return Automatic(lambda case: values[getattr(case, key)], formula)


@dataclass(frozen=True)
class ListColumn:
    """How an input behaves as a column of a building list."""

    headings: tuple[str, ...] = ()  # what offices call it, besides its key and its two labels
    adds_up: bool = False  # over rows that the reader joins into one building (docs/lists.md), and in totals
    differs_by_use: bool = False  # space heating may have one of its own, which is not this input
    from_meters: bool = False  # a meter file's readings replace it
    may_be_none: bool = False  # `brak` in a cell means 0, not that the figure is missing
    may_be_any_word: bool = False  # `X` or `BD` in a cell is its value, not a sign of no data
    heading_may_go_on: bool = False  # with words that we do not know, as in `Stacja IMGW`


@dataclass(frozen=True)
class Shown:
    """Where one kind of document shows an input, if not simply with its group.

    An audit folds every group away; its section "main" is the first screen. The chapter's sections are named in
    workbook_templates/filling/data_tables.py.
    """

    document: str  # a case's KIND, or "chapter"
    section: str | None  # None: that document leaves it out
    position: int | None = None  # those that have one come first in the section


@dataclass(frozen=True)
class Input:
    kind: Kind
    default: Any  # None: worked out from other inputs, or not needed
    label: Text
    note: Text = NO_UNIT
    # Differs from building to building, so its default is only an example.
    essential: bool = False
    key: str = ""
    group: str = ""  # its subject, under which every document of its case shows it
    after: str = ""  # the input that it follows there, if not the one declared before it
    shown: tuple[Shown, ...] = ()
    overrules: bool = False  # once typed, it takes the place of a main input, so it is never folded away
    to_quote: bool = False  # an assumed cost, which is warned of until it is changed or confirmed
    # `subject` sets this for a whole group. An input that says nothing puts the whole workbook out of date.
    affects: Affects = Affects.SUNSHINE
    automatic: Automatic | None = None
    column: ListColumn = ListColumn()

    @property
    def unit(self) -> Text:
        return getattr(self.kind, "unit", NO_UNIT)


ASSUMED_NOTE = Text("Założenie.", "Assumed.")


def declared(
    kind: Kind, default: Any, pl: str, en: str, note: Text = NO_UNIT, essential: bool = False, **more: Any
) -> Any:
    """A case's field. `more` are further fields of `Input`."""
    return field(default=default, metadata={"input": Input(kind, default, Text(pl, en), note, essential, **more)})


def subject(group: str, affects: Affects) -> Callable[..., Any]:
    """`declared` for the inputs of one group, most of which affect the same results."""
    return partial(declared, group=group, affects=affects)


@dataclass(frozen=True)
class Case:
    """The checked inputs of one kind of workbook."""

    KIND: ClassVar[str]

    folder: Path | None = field(default=None, compare=False)  # where relative paths start
    not_given: tuple[str, ...] = field(default=(), compare=False)  # essential inputs left at the example's value

    @classmethod
    @cache
    def inputs(cls) -> dict[str, Input]:
        return {each.name: replace(each.metadata["input"], key=each.name) for each in fields(cls) if each.metadata}

    @classmethod
    @cache
    def spellings(cls) -> dict[str, str]:
        inputs = cls.inputs()
        labels = {fold(label): key for key, each in inputs.items() for label in (each.label.pl, each.label.en)}
        return labels | {fold(key): key for key in inputs}

    @classmethod
    def groups(cls) -> dict[str, list[str]]:
        groups: dict[str, list[str]] = {}
        for key, each in cls.inputs().items():
            keys = groups.setdefault(each.group, [])
            keys.insert(keys.index(each.after) + 1 if each.after else len(keys), key)
        return groups

    @classmethod
    def sections(cls, document: str) -> dict[str, list[str]]:
        """The inputs that a document shows, in order, by section."""
        placed: list[tuple[str, Shown]] = []
        for group, keys in cls.groups().items():
            for key in keys:
                own = [shown for shown in cls.inputs()[key].shown if shown.document == document]
                placed.append((key, own[0] if own else Shown(document, group)))
        placed.sort(key=lambda pair: pair[1].position or math.inf)
        sections: dict[str, list[str]] = {}
        for key, shown in placed:
            if shown.section is not None:
                sections.setdefault(shown.section, []).append(key)
        return sections

    @classmethod
    def keys_to_quote(cls) -> list[str]:
        return [key for key, each in cls.inputs().items() if each.to_quote]

    @classmethod
    def affecting(cls, results: Affects) -> list[str]:
        return [key for key, each in cls.inputs().items() if each.affects & results]

    def is_typed(self, key: str) -> bool:
        return not isinstance(getattr(self, key), Untyped | None)

    def value_used(self, key: str) -> Any:
        """An input's value, or for one that was left to follow the others, what it came to."""
        automatic = self.inputs()[key].automatic
        return automatic.value(self) if automatic and not self.is_typed(key) else getattr(self, key)

    @classmethod
    def picked_from(cls, checked: Mapping[str, Any]) -> Self:
        """From values that are checked already, among which are this class's inputs."""
        return cls(**{key: checked[key] for key in cls.inputs()})

    @classmethod
    def parse(
        cls,
        typed: Mapping[str, object] | list[tuple[str, object]],
        folder: Path | None = None,
        overrides: Mapping[str, object] | None = None,
    ) -> Self:
        """Check every value; a blank one means the default, unless the input is essential."""
        inputs, values, mentioned = cls.inputs(), {}, set(overrides or ())
        for name, value in typed if isinstance(typed, list) else typed.items():
            key = cls.spellings().get(fold(name))
            if key is None:
                raise unknown("key", name, inputs)
            if key in values:
                raise refuse(key, value, Text("podano dwa razy.", "given twice."))
            mentioned.add(key)
            if not is_blank(value) or inputs[key].essential:
                values[key] = inputs[key].kind.parse(key, None if is_blank(value) else value)
        values |= {key: inputs[key].kind.parse(key, value) for key, value in (overrides or {}).items()}
        examples = {key: value for key, value in cls.example_values(mentioned).items() if key not in mentioned}
        return cls(folder, tuple(examples), **values, **examples)

    @classmethod
    def example_values(cls, mentioned: Collection[str]) -> dict[str, Any]:
        """What stands in for inputs that differ from building to building, where they are not mentioned."""
        return {key: each.default for key, each in cls.inputs().items() if each.essential}


def with_default(case: type[Case], key: str, default: Any) -> Any:
    """Another case's input, with a default of this case's own."""
    return field(default=default, metadata={"input": replace(case.inputs()[key], default=default)})
