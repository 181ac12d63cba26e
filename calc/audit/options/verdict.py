"""The comparison in words."""

from calc.audit.options.comparison import Comparison, Turn
from calc.audit.options.parts import MICRO_KWP
from calc.audit.options.technologies import how_many
from calc.basics.text import Text, joined, rounded
from calc.economics.sources import HIGHEST_USUAL_PRICE

WHOLE_SHARE = 1.001  # a share above this is more than all the demand, and not by rounding

_BEST = Text("Najbardziej opłaca się wariant „{name}”: NPV {npv} zł.", 'The best option is "{name}": NPV {npv} zł.')
_NONE = Text("Żaden z {count} wariantów się nie opłaca.", "None of the {count} options pays.")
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


def verdict(comparison: Comparison) -> Text:
    """The winner, and the heat prices at which that changes."""
    if comparison.best is None:
        parts = [_NONE.format(count=how_many())]
    else:
        best = comparison.options[comparison.best]
        parts = [_BEST.format(name=best.technology.name, npv=rounded(best.npv, 0))]
    below, above = comparison.turning_prices
    if below:
        parts.append(_turn(comparison, below, Text("poniżej", "below")))
    # A far turn would only puzzle a client.
    if above and above.price <= max(HIGHEST_USUAL_PRICE, 2 * comparison.case.tariff.per_gj):
        parts.append(_turn(comparison, above, Text("powyżej", "above")))
    return joined(parts, " ")


def _turn(comparison: Comparison, turn: Turn, side: Text) -> Text:
    outcome = _NONE_WINS
    if turn.winner:
        outcome = _WINS.format(name=comparison.options[turn.winner].technology.name)
    return _TURN.format(side=side, price=rounded(turn.price, 0), outcome=outcome)


def remarks(comparison: Comparison) -> dict[str, Text]:
    """What a reader of the table needs to be told, by the keys of REMARKS."""
    case = comparison.case
    options = comparison.options.values()
    prices = comparison.money.prices
    kwp = comparison.pv_kwp
    too_large = [option.technology.name for option in options if not option.fits]
    holds = {
        "too_large": bool(too_large),
        "no_roof": kwp == 0 and case.pv_kwp is None,
        "heater_idle": kwp > 0 and prices.heat <= prices.exported,
        "pump_idle": comparison.options["heat_pump"].flows.bought_kwh == 0,
        "not_micro": kwp > MICRO_KWP,
        "beyond_collectors": case.roof_area is None and kwp > comparison.setting.roof_kwp + 0.05,
        "typed_yield": kwp > 0 and case.pv_yield is not None,
        "circulation": any(option.share > WHOLE_SHARE for option in options),
        "one_subsidy": case.subsidy > 0 and case.option_subsidy == 0,
    }
    return {key: REMARKS[key].format(names=joined(too_large)) for key in holds if holds[key]}
