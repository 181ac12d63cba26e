"""Checks each building's demand against its floor area, its kind, and the other buildings of its list.

A case checks its own meter against its residents: see `calc.audit.plausibility`.
"""

import re
import statistics
from collections.abc import Collection
from typing import Any, NamedTuple

from calc.audit.inputs.use import ASSUMED_CIRCULATION
from calc.audit.plausibility import METERED_LITRES_A_PERSON
from calc.basics.calendar import DAYS
from calc.basics.text import Text, plain, rounded
from calc.buildings.building import Building
from calc.buildings.notices import METERED_ZERO
from calc.hot_water.demand import BUILDING_TYPES, daily_kg_by_floor_area, net_demand_gj

# Wide brackets, assumed. A building's whole heat, or its cold water with the hot, lies above them.
_TIMES_THE_NORM = {"dwelling": (0.15, 2.5), "other": (0.1, 4.0), "unknown": (0.02, 2.5)}
_M2_A_RESIDENT = (5, 150)
_MOST_LITRES_IF_VAGUE = 70  # a person a day
_MOST_LITRES_IN_A_HOUSE = 1000
_LEAST_LITRES = 10
_TIMES_THE_OTHERS_A_PERSON = 3
_TIMES_THE_OTHERS = 50
_FEWEST_TO_COMPARE = 4

_DWELLINGS = ("single-family", "multi-family", "multi-family-lump-sum")
_KINDS_BY_NAME = {
    "collective-residence": re.compile(r"\b(internat|bursa|akademik|hotel|dom (pomocy|seniora|dziecka|stud)|dps\b)"),
    "healthcare": re.compile(r"\b(szpital|hospicjum)\b"),
    "education": re.compile(r"\b(szkola|zespol szk|liceum|technikum|gimnazjum|przedszkole|school)"),
    "office": re.compile(r"\b(urzad|ratusz|starostwo|biurowiec)\b"),
}
_METERED_KEYS = ("metered_months", "metered_m3", "metered_gj")
_LITRES_A_DAY = {"m3": 1000 / DAYS, "GJ": 1 / (net_demand_gj(1) * (1 + ASSUMED_CIRCULATION))}

_CHECK_THE_METER = Text(
    " Sprawdź jednostkę, okres i czy to sama c.w.u.", " Check its unit, its period, and that it is hot water alone."
)
_NOT_THE_AREA = Text(
    "Zużycie z licznika nie pasuje do powierzchni {area} m²: to {times} raza tyle, ile zwykle zużywa budynek {kind}.",
    "The metered use does not fit the floor area of {area} m²: it is {times} times what is usual ({kind}).",
)
_CROWDED = Text(
    "Liczba mieszkańców nie pasuje do powierzchni {area} m²: wypada {each} m² na osobę.",
    "The residents do not fit the floor area of {area} m²: that is {each} m² a person.",
)
_NOT_RESIDENTS = Text(
    "Osoby policzono jak mieszkańców, a w budynku tego rodzaju ({kind}) zużywają kilka razy mniej. Podaj zużycie "
    "z licznika albo litry na osobę.",
    "The people are counted as residents, but in this kind of building ({kind}) they use several times less. Give "
    "metered use, or litres a person.",
)
_NOT_A_HOUSE = Text(
    "Zapotrzebowanie jest za duże jak na dom jednorodzinny.", "The demand is too large for a single-family house."
)
_TINY = Text("Licznik pokazuje tylko {litres} l na dobę.", "The meter shows only {litres} l a day.")
_UNCHECKED = Text(
    "Nagłówek nie mówi, że to zużycie samej c.w.u., a bez liczby mieszkańców albo powierzchni nie da się tego "
    "sprawdzić. Jeśli tak jest, dopisz w nagłówku „c.w.u.”.",
    "The heading does not say that this use is hot water alone, and without residents or a floor area that cannot "
    'be checked. If it is, add "DHW" to the heading.',
)
_HIGH_AND_VAGUE = Text(
    "Zużycie to {litres} l na osobę na dobę, a nagłówek nie mówi, że to sama c.w.u.",
    "The use is {litres} l a person a day, and its heading does not say that it is hot water alone.",
)
_UNLIKE_A_PERSON = Text(
    "Zużycie na osobę to {times} raza tyle, ile w innych budynkach listy.",
    "The use a person is {times} times that in the list's other buildings.",
)
_UNLIKE = Text(
    "Zapotrzebowanie to {times} raza tyle, ile w innych budynkach listy. Sprawdź tę liczbę i jej jednostkę.",
    "The demand is {times} times that of the list's other buildings. Check the figure and its unit.",
)


class _Demand(NamedTuple):
    building: Building
    key: str  # the input that it comes from
    litres: float  # a day


def check_demands(buildings: list[Building], vague: Collection[int]) -> None:
    """Adds a doubt to each building whose demand does not fit what else is known.

    `vague` are the positions of those whose metered use stands under a heading that does not name hot water.
    """
    undoubted = []
    for position, building in enumerate(buildings):
        demand = None if building.fault else _demand_of(building)
        _note_zero(building, demand)
        if demand is None:
            continue
        doubt = _doubt_by_itself(demand, position in vague)
        if doubt:
            building.doubts.setdefault(demand.key, doubt)
        else:
            undoubted.append(demand)
    _compare_a_person([each for each in undoubted if each.key != "residents" and each.building.values.get("residents")])
    _compare_whole(undoubted)


def _demand_of(building: Building) -> _Demand | None:
    values = building.values
    months = values.get("metered_months")
    if months and any(months) and values.get("months_unit"):
        return _Demand(building, "metered_months", sum(months) * _LITRES_A_DAY[values["months_unit"]])
    for key, unit in (("metered_m3", "m3"), ("metered_gj", "GJ")):
        if values.get(key):
            return _Demand(building, key, values[key] * _LITRES_A_DAY[unit])
    if values.get("residents"):
        return _Demand(building, "residents", values["residents"] * values.get("litres", 40))
    return None


def _note_zero(building: Building, demand: _Demand | None) -> None:
    if building.fault or (demand and demand.key != "residents"):
        return
    for key in _METERED_KEYS:
        if key in building.values:
            building.doubts.setdefault(key, METERED_ZERO)
            return


def _kind_of(values: dict[str, Any]) -> str:
    """The kind of building that its row states, or that its name shows; empty if neither does."""
    if "building" in values:
        return str(values["building"])
    if "name" not in values:
        return ""
    name = plain(values["name"])
    return next((kind for kind, words in _KINDS_BY_NAME.items() if words.search(name)), "")


def _doubt_by_itself(demand: _Demand, is_vague: bool) -> Text | None:
    values = demand.building.values
    kind = _kind_of(values)
    if kind == "single-family" and demand.litres > _MOST_LITRES_IN_A_HOUSE:
        return _NOT_A_HOUSE
    if demand.key == "residents":
        return _doubt_of_residents(values, kind)
    if demand.litres < _LEAST_LITRES:
        return _TINY.format(litres=rounded(demand.litres, 1)) + _CHECK_THE_METER
    residents, floor_area = values.get("residents"), values.get("floor_area")
    if residents and (not kind or kind in _DWELLINGS or not floor_area):
        litres = demand.litres / residents
        is_high = is_vague and _MOST_LITRES_IF_VAGUE < litres <= METERED_LITRES_A_PERSON[1]
        return _HIGH_AND_VAGUE.format(litres=rounded(litres, 0)) if is_high else None
    if floor_area:
        return _doubt_of_meter(demand.litres, floor_area, kind)
    return _UNCHECKED if is_vague else None


def _doubt_of_residents(values: dict[str, Any], kind: str) -> Text | None:
    if kind and BUILDING_TYPES[kind].profile == "daytime":
        return None if "litres" in values else _NOT_RESIDENTS.format(kind=BUILDING_TYPES[kind].label)
    floor_area = values.get("floor_area")
    if not floor_area:
        return None
    each = floor_area / values["residents"]
    fewest, most = _M2_A_RESIDENT
    if each < fewest or (each > most and values["residents"] > 2):
        return _CROWDED.format(area=rounded(floor_area, 0), each=rounded(each, 1))
    return None


def _doubt_of_meter(litres: float, floor_area: float, kind: str) -> Text | None:
    """Against the certificate method's use for that area. A building of no known kind is taken for a block."""
    compared_as = kind or "multi-family"
    times = litres / daily_kg_by_floor_area(floor_area, compared_as)
    if not kind:
        low, high = _TIMES_THE_NORM["unknown"]
    else:
        low, high = _TIMES_THE_NORM["dwelling" if kind in _DWELLINGS else "other"]
    if low <= times <= high:
        return None
    label = BUILDING_TYPES[compared_as].label
    return _NOT_THE_AREA.format(area=rounded(floor_area, 0), times=_times(times), kind=label) + _CHECK_THE_METER


def _compare_a_person(demands: list[_Demand]) -> None:
    """Use a person, against the list's median. What the case itself warns of is not said twice."""
    if len(demands) < _FEWEST_TO_COMPARE:
        return
    a_person = [each.litres / each.building.values["residents"] for each in demands]
    usual = statistics.median(a_person)
    for demand, litres in zip(demands, a_person, strict=True):
        is_unlike = max(litres / usual, usual / litres) > _TIMES_THE_OTHERS_A_PERSON
        if is_unlike and METERED_LITRES_A_PERSON[0] <= litres <= METERED_LITRES_A_PERSON[1]:
            doubt = _UNLIKE_A_PERSON.format(times=_times(litres / usual)) + _CHECK_THE_METER
            demand.building.doubts.setdefault(demand.key, doubt)


def _compare_whole(demands: list[_Demand]) -> None:
    """A demand that nothing in its own row bears out, against the list's median."""
    if len(demands) < _FEWEST_TO_COMPARE:
        return
    usual = statistics.median(each.litres for each in demands)
    if not usual:
        return
    for demand in demands:
        times = demand.litres / usual
        if 1 / (2 * _TIMES_THE_OTHERS) < times < _TIMES_THE_OTHERS:
            continue
        others_known = demand.building.values.keys() & {"residents", "floor_area"} - {demand.key}
        if not others_known:
            demand.building.doubts.setdefault(demand.key, _UNLIKE.format(times=_times(times)))


def _times(ratio: float) -> Text:
    return rounded(ratio, 1 if ratio >= 1 else 3)
