"""A datasheet's rows of parameter and value, and the rules that make a collector of them."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from calc.basics.errors import Refusal, refuse, unknown
from calc.basics.text import Text, fold
from calc.inputs import quantities
from calc.inputs.kinds import Kind, Number, Words, not_allowed
from calc.solar.collectors import AREAS, BASIS, PRESET, PRESETS, Collector
from calc.solar.modifiers import Tables, add_once, beam_optics, is_table_row, points_in, table_points
from calc.tables.cells import is_blank, pairs_in, rows_of

# Checked values by parameter; a table's points have keys such as `KT50`.
Datasheet = dict[str, Any]

BEAM_SHARE, DIFFUSE_SHARE = 0.85, 0.15  # of the light for which ISO 9806 states η0,hem
ETA0_ROUNDING = 0.003  # how far a certificate's rounded η0,b, Kd and η0,hem may disagree
MOST_KJ, LEAST_J = quantities.CAPACITY.high, 1000


@dataclass(frozen=True)
class Capacity(Number):
    """In J or in kJ, which the size tells apart. `10.620` is the same capacity whichever the mark is."""

    @property
    def allowed(self) -> Text:
        return Text(
            "od 1000 do 200 000 J/(m²·K) albo od 0 do 200 kJ/(m²·K)",
            "1000 to 200,000 J/(m²·K), or 0 to 200 kJ/(m²·K)",
        )

    def parse(self, name: str, value: object) -> float:
        number = super().parse(name, value)
        if MOST_KJ < number < LEAST_J:
            raise not_allowed(self, name, value)
        return number

    def _is_own_unit(self, typed: str) -> bool:
        return fold(typed) in ("jm2k", "kjm2k")


A5 = Capacity(0, 1000 * MOST_KJ, Text("J lub kJ/(m²·K)", "J or kJ/(m²·K)"))
MODULE_AREA = Number(0, 1000, quantities.M2, above_low=True)
_UNMODELLED = ("a3", "a4", "a6", "a7", "a8")
# Each parameter's kind, then the other names that datasheets give it.
_PARAMETERS: dict[str, tuple[Kind, str]] = {
    "name": (Words(), "nazwa; model; collector name; nazwa kolektora; collector; kolektor"),
    "eta0": (quantities.ETA0, "η0,b; n0; n0,b; sprawność optyczna; optical efficiency; sprawność optyczna η0"),
    "eta0_hem": (quantities.ETA0, "n0,hem"),
    "a1": (quantities.A1, "c1; k1; współczynnik strat a1; loss coefficient a1"),
    "a2": (quantities.A2, "c2; k2; współczynnik strat a2; loss coefficient a2"),
    "reference": (BASIS, "reference area; basis; area basis; odniesienie; powierzchnia odniesienia"),
    "absorber": (MODULE_AREA, "absorber area; powierzchnia absorbera; module absorber; absorber modułu"),
    "aperture": (MODULE_AREA, "aperture area; apertura; powierzchnia apertury; module aperture; apertura modułu"),
    "gross": (MODULE_AREA, "gross area; brutto; powierzchnia brutto; AG; module gross; moduł brutto"),
    "kd": (quantities.KD, "K diffuse; K theta d"),
    "a5": (A5, "capacity; c; c5; ceff; pojemność cieplna; thermal capacity"),
    "b0": (quantities.B0, ""),
    "incidence": (Tables(), "tabele K; tables of K"),
    **{key: (Number(-100, 100), key.replace("a", "c")) for key in _UNMODELLED},
}
_SPELLINGS = {fold(name): key for key, (_, others) in _PARAMETERS.items() for name in (key, *others.split(";")) if name}
_BY_LETTER_CASE = {"AA": "absorber", "Aa": "aperture"}
NO_REFERENCE = Text(
    "dodaj wiersz „reference” (absorber, aperture albo gross): powierzchnię, do której odnoszą się η0, a1 i a2.",
    'add a row "reference" (absorber, aperture or gross): the area to which η0, a1 and a2 refer.',
)


class CollectorKind:
    allowed = Text(
        "FPC, ETCHP, FPC-TORUN albo dwukolumnowy zakres: parametr i wartość z karty katalogowej",
        "FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet",
    )

    def parse(self, name: str, value: object) -> Collector:
        rows = rows_of(value)
        if len(rows) == 1 and len(rows[0]) == 1 and "=" not in str(rows[0][0]):
            return PRESETS[PRESET.parse(name, value)]
        pairs = pairs_in(name, value)
        try:
            return collector_from(read_rows(pairs))
        except Refusal as refusal:
            raise refusal.at(Text(name, name)) from None


def parameter_name(label: str) -> str | None:
    """The parameter that a label names, with or without a unit; for a table's row, its label. None if unknown."""
    bare = re.sub(r"\[.*\]", "", label).strip()
    for name in (bare, re.sub(r"\((?!\s*\d).*\)", "", bare).strip()):
        if key := _BY_LETTER_CASE.get(name) or _SPELLINGS.get(fold(name)):
            return key
        if is_table_row(name):
            return name
    return None


def read_rows(pairs: Iterable[tuple[str, Any]]) -> Datasheet:
    sheet: Datasheet = {}
    for label, value in pairs:
        key = parameter_name(label)
        if key is None:
            raise unknown("parameter", label, [*_PARAMETERS, "K50", "KT50", "KL50"])
        if is_blank(value) or value in ("-", "–", "--"):
            continue
        if key not in _PARAMETERS:
            add_once(sheet, table_points(key, value))
            continue
        checked = _PARAMETERS[key][0].parse(label, value)
        if key not in _UNMODELLED:
            add_once(sheet, points_in(checked) if key == "incidence" else {key: checked})
        elif checked:
            unmodelled = Text(
                "model nie uwzględnia wiatru ani promieniowania długofalowego, więc a3, a4 i a6–a8 muszą wynosić 0.",
                "the model has no terms for wind or long-wave radiation, so a3, a4 and a6–a8 must be 0.",
            )
            raise refuse(label, value, unmodelled)
    return sheet


def points_of(sheet: Mapping[str, Any]) -> dict[str, float]:
    return {key: value for key, value in sheet.items() if key not in _PARAMETERS}


def hemispherical(eta0: float, kd: float) -> float:
    """η0,hem = η0,b · (0.85 + 0.15 · Kd).

    >>> round(hemispherical(0.739, 0.91), 3)
    0.729
    """
    return eta0 * (BEAM_SHARE + DIFFUSE_SHARE * kd)


def collector_from(sheet: Mapping[str, Any]) -> Collector:
    _check_complete(sheet)
    kd = sheet.get("kd", Collector.kd)
    collector = Collector(
        sheet.get("name", "datasheet"),
        _beam_efficiency(sheet, kd),
        sheet["a1"],
        sheet["a2"],
        kd=kd,
        **{key: sheet[key] for key in ("reference", *AREAS) if key in sheet},
        **beam_optics(points_of(sheet), sheet.get("b0")),
    )
    if "a5" in sheet:
        return replace(collector, capacity=sheet["a5"] / (1000 if sheet["a5"] > MOST_KJ else 1))
    if collector.absorber and getattr(collector, collector.reference):
        return replace(collector, capacity=collector.working_area(collector.capacity, collector.reference))
    return collector


def _beam_efficiency(sheet: Mapping[str, Any], kd: float) -> float:
    if "eta0" not in sheet:
        return quantities.ETA0.parse("η0,b = η0,hem / (0.85 + 0.15·Kd)", sheet["eta0_hem"] / hemispherical(1, kd))
    implied = hemispherical(sheet["eta0"], kd)
    if abs(sheet.get("eta0_hem", implied) - implied) > ETA0_ROUNDING:
        disagree = Text(
            "z η0,b = {beam} i Kd = {kd} wynika η0,hem = {implied}; sprawdź te trzy wartości.",
            "η0,b = {beam} and Kd = {kd} give η0,hem = {implied}; check these three values.",
        )
        raise refuse(
            "eta0_hem", sheet["eta0_hem"], disagree.format(beam=sheet["eta0"], kd=kd, implied=round(implied, 3))
        )
    return float(sheet["eta0"])


def _check_complete(sheet: Mapping[str, Any]) -> None:
    for key in ("eta0_hem" if "eta0_hem" in sheet else "eta0", "a1", "a2"):
        if key not in sheet:
            raise Refusal(Text("brakuje parametru {key}.", "the parameter {key} is missing.").format(key=key), key)
    if "reference" not in sheet and sheet.keys() & {"aperture", "gross"}:
        raise Refusal(NO_REFERENCE)
    for key in ("absorber", "aperture"):
        if sheet.get(key, 0) > sheet.get("gross", math.inf):
            raise refuse(key, sheet[key], Text("przekracza powierzchnię brutto.", "exceeds the gross area."))
