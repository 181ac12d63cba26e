"""The comparison in words."""

from collections.abc import Mapping
from typing import NamedTuple

from calc.audit.case import AuditCase
from calc.audit.options.money import Money, Option
from calc.audit.options.sizes import MICRO_KWP, roof_kwp
from calc.basics.text import Text, joined, rounded

OPTIONS = {
    "collectors": Text("Kolektory słoneczne", "Solar collectors"),
    "pv_heater": Text("Fotowoltaika z grzałką", "PV with a heater"),
    "heat_pump": Text("Pompa ciepła", "Heat pump"),
    "pv_heat_pump": Text("Fotowoltaika z pompą ciepła", "PV with a heat pump"),
    "pv_only": Text("Fotowoltaika dla części wspólnych", "PV for the common parts"),
}
_BEST = Text("Najbardziej opłaca się wariant „{name}”: NPV {npv} zł.", 'The best option is "{name}": NPV {npv} zł.')
_NONE = Text("Żaden z pięciu wariantów się nie opłaca.", "None of the five options pays.")
_TURN = Text(
    "Przy tych wielkościach i cenie ciepła z przesyłem {side} {price} zł/GJ {outcome}.",
    "At these sizes and a heat price, with transmission, {side} {price} zł/GJ, {outcome}.",
)
_WINS = Text("wygrywa wariant „{name}”", '"{name}" wins')
_NONE_WINS = Text("nie opłaca się żaden", "none pays")
REMARKS = {
    "too_large": Text(
        "Pominięto warianty, które nie mieszczą się na dachu: {names}.",
        "Options that do not fit the roof are passed over: {names}.",
    ),
    "no_roof": Text("Na dachu nie ma miejsca na fotowoltaikę.", "The roof has no room for PV."),
    "heater_idle": Text(
        "Grzałka nie pracuje, bo prąd oddany do sieci jest wart więcej niż ciepło.",
        "The heater stays off, since exported electricity is worth more than the heat.",
    ),
    "pump_idle": Text(
        "Pompa ciepła nie pracuje na prądzie z sieci, bo obecne źródło jest zawsze tańsze.",
        "The heat pump never runs on bought electricity, since the existing source is always cheaper.",
    ),
    "not_micro": Text(
        "Powyżej 50 kW fotowoltaika nie jest mikroinstalacją i nie przysługuje jej net-billing.",
        "Above 50 kW, PV is not a micro-installation and has no net-billing.",
    ),
    "beyond_collectors": Text(
        "Fotowoltaika zajmuje więcej dachu niż kolektory; podaj powierzchnię dachu.",
        "The PV takes more roof than the collectors; give the roof area.",
    ),
    "typed_yield": Text(
        "Uzysk fotowoltaiki wpisano, a kolektory liczono z danych pogodowych, więc ich słońce może się różnić.",
        "The PV's yield is typed and the collectors' comes from the weather, so their sunshine may differ.",
    ),
    "circulation": Text(
        "Udział przekracza 100%, bo zasobnik pokrywa też straty cyrkulacji.",
        "A share exceeds 100%, since the store also covers circulation losses.",
    ),
    "one_subsidy": Text("Dofinansowanie mają tylko kolektory.", "Only the collectors have a subsidy."),
}


class Turn(NamedTuple):
    price: float  # zł per GJ bought: the heat price with variable transmission
    winner: str | None  # beyond that price


class TurningPrices(NamedTuple):
    below: Turn | None
    above: Turn | None


def verdict(best: Option | None, turns: TurningPrices) -> Text:
    parts = [_BEST.format(name=OPTIONS[best.key], npv=rounded(best.npv, 0)) if best else _NONE]
    for side, turn in zip((Text("poniżej", "below"), Text("powyżej", "above")), turns, strict=True):
        if turn:
            outcome = _WINS.format(name=OPTIONS[turn.winner]) if turn.winner else _NONE_WINS
            parts.append(_TURN.format(side=side, price=rounded(turn.price, 0), outcome=outcome))
    return joined(parts, " ")


def remarks(case: AuditCase, options: Mapping[str, Option]) -> dict[str, Text]:
    """What a reader of the table needs to be told, by the keys of REMARKS."""
    too_large = [OPTIONS[key] for key, option in options.items() if not option.fits]
    kwp, prices = options["pv_only"].kwp, Money(case).prices
    holds = {
        "too_large": too_large,
        "no_roof": not kwp and case.pv_kwp is None,
        "heater_idle": kwp and prices.heat <= prices.exported,
        "pump_idle": not options["heat_pump"].bought_kwh,
        "not_micro": kwp > MICRO_KWP,
        "beyond_collectors": case.roof_area is None and kwp > roof_kwp(case) + 0.05,
        "typed_yield": kwp and case.pv_yield,
        "circulation": any(option.share > 1.001 for option in options.values()),
        "one_subsidy": case.subsidy and not case.option_subsidy,
    }
    return {key: REMARKS[key].format(names=joined(too_large)) for key, said in holds.items() if said}
