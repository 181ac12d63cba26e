"""From what a user names as the collector to a case's inputs, so that a report needs no table to be rebuilt."""

from collections.abc import Mapping
from typing import Any

from calc.basics.characters import legible
from calc.basics.errors import Refusal, refuse, unknown
from calc.basics.text import Text, fold, same
from calc.inputs.kinds import Choice
from calc.solar.collectors import AREAS, PRESET
from calc.solar.datasheet import Datasheet, collector_from, points_of, read_rows
from calc.solar.modifiers import as_text, k50_from_b0, points_in
from calc.tables.cells import pairs_in

# By `name_key`: the name as typed, and the datasheet. A faulty one stops only the cases that choose it.
OwnCollectors = dict[str, tuple[str, Datasheet | Refusal]]

FROM_DATASHEET = "datasheet"
TABLE_KEY = "collectors"
COLLECTOR = Choice(
    {**PRESET.labels, FROM_DATASHEET: Text("z karty katalogowej", "from the datasheet")},
    aliases={**PRESET.aliases, "karta": FROM_DATASHEET, "karta katalogowa": FROM_DATASHEET},
)
# A datasheet's parameters, and the inputs of a case that hold them.
_INPUTS = {
    "name": "collector_name",
    **{key: key for key in ("reference", "eta0", "eta0_hem", "a1", "a2", "a5", "kd")},
    **{basis: f"module_{basis}" for basis in AREAS},
}
_CURVE = ("eta0", "eta0_hem", "a1", "a2")
DATASHEET_KEYS = frozenset((*_INPUTS.values(), "k50", "incidence"))
_NO_REFERENCE = Text(
    "podaj też „Powierzchnia odniesienia” (reference): absorber, apertura albo brutto. Jej dotyczą η0, a1 i a2.",
    'give the "Reference area" (reference) too: absorber, aperture or gross. η0, a1 and a2 refer to it.',
)


def is_table_key(name: str) -> bool:
    return fold(name) in (TABLE_KEY, "kolektory")


def name_key(name: str) -> str:
    """Models often differ only by a sign, as `KS 2.5` and `KS 25` or `X` and `X+` do, so signs count."""
    return "".join(legible(name).casefold().split()).replace(",", ".")


def preset_named(name: str) -> str | None:
    try:
        return COLLECTOR.parse("collector", name)
    except Refusal:
        return None


def as_inputs(sheet: Datasheet) -> dict[str, Any]:
    inputs = {_INPUTS[key]: value for key, value in sheet.items() if key in _INPUTS}
    points = points_of(sheet)
    if "b0" in sheet:
        if any(not key.startswith("KT") for key in points):
            raise refuse("b0", sheet["b0"], Text("podaj tylko jedno z: b0, K50, K.", "give only one of b0, K50 and K."))
        points["K50"] = k50_from_b0(sheet["b0"])
    if [key for key in points if not key.startswith("KT")] == ["K50"]:
        inputs["k50"] = points.pop("K50")
    return inputs | ({"incidence": as_text(points)} if points else {})


def as_datasheet(inputs: Mapping[str, Any]) -> Datasheet:
    sheet = {key: inputs[name] for key, name in _INPUTS.items() if inputs.get(name) not in (None, "")}
    sheet |= points_in(inputs.get("incidence", ""))
    if (k50 := inputs.get("k50")) is not None and sheet.setdefault("K50", k50) != k50:
        raise refuse("k50", k50, Text("tabela podaje inną wartość.", "the table gives another value."))
    return sheet


def named_alone(values: Mapping[str, Any]) -> dict[str, Any]:
    """A name with nothing behind it chooses the collector, or it would only mislabel the default one."""
    inputs = dict(values)
    if "collector_name" in inputs and inputs.keys().isdisjoint(("collector", *_CURVE)):
        inputs["collector"] = inputs.pop("collector_name")
    return inputs


def expanded(values: Mapping[str, Any], table: OwnCollectors) -> dict[str, Any]:
    """Checked inputs, with `collector` still as typed: a type, a name in `table`, or the text `eta0=…; a1=…`."""
    inputs = named_alone(values)
    has_curve = not inputs.keys().isdisjoint(_CURVE)
    if "collector" in inputs:
        inputs |= _named(inputs["collector"], table, inputs)
    if has_curve and "reference" not in inputs and inputs.keys() & {"module_gross", "module_aperture"}:
        raise Refusal(_NO_REFERENCE, "reference")
    if "modules" in inputs and "area" not in inputs:
        inputs["area"] = None
        known = [basis for basis in AREAS if f"module_{basis}" in inputs]
        if known and "absorber" not in known:
            inputs.setdefault("basis", inputs.get("reference", "absorber"))
    return inputs


def _named(typed: str, table: OwnCollectors, others: Mapping[str, Any]) -> dict[str, Any]:
    _, sheet = table.get(name_key(typed), ("", None))
    if isinstance(sheet, Refusal):
        raise Refusal(sheet.cause, sheet.about)
    if sheet is None and "=" in typed:
        try:
            sheet = read_rows(pairs_in("collector", typed))
            collector_from(sheet)
        except Refusal as refusal:
            raise Refusal(refusal.at(same("collector")).cause, "collector") from None
    if sheet is None:
        if table and not preset_named(typed):
            raise unknown("collector", typed, [*PRESET.labels, *(name for name, _ in table.values())])
        return {"collector": _preset(typed)}
    inputs = {"reference": "absorber"} | as_inputs(sheet)
    for key in inputs.keys() & others.keys() - {"collector_name"}:
        if others[key] != inputs[key]:
            twice = Text(
                "wybrany kolektor ma tu {value}; usuń jedną z tych wartości.",
                "the chosen collector has {value} here; remove one of the two.",
            )
            raise refuse(key, others[key], twice.format(value=inputs[key]))
    return inputs | {"collector": FROM_DATASHEET} | {key: others[key] for key in others.keys() & {"collector_name"}}


def _preset(typed: str) -> str:
    try:
        return COLLECTOR.parse("collector", typed)
    except Refusal as refusal:
        own = Text(
            " Własne kolektory podaj w arkuszu Kolektory albo przez --collectors.",
            " Give your own collectors on a sheet Collectors, or by --collectors.",
        )
        raise Refusal(refusal.cause + own, refusal.about) from None
