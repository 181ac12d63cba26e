"""The comparison in words."""

from calc.audit.case import AuditCase
from calc.audit.inputs.own_use import MICRO_KWP, OTHER, kind_of
from calc.audit.options import closeness, methods
from calc.audit.options.closeness import Turn, TurningPrices
from calc.audit.options.comparison import Comparison
from calc.audit.options.technologies import how_many
from calc.basics.calendar import DAYS
from calc.basics.text import Text, joined, rounded
from calc.economics.sources import ELECTRIC
from calc.hot_water.demand import KWH_PER_GJ

WHOLE_SHARE = 1.001  # a share above this is more than all the demand, and not by rounding
HOURS_ROUNDING = 0.05  # a day
GROSS_HOUSEHOLD_PRICE = (1.05, 1.15)  # zł/kWh in 2026, about 0.89 net
HEAT_PLACES, POWER_PLACES = 1, 3  # decimals of a turning price

BEST = Text("Najbardziej opłaca się wariant „{name}”: NPV {npv} zł.", 'The best option is "{name}": NPV {npv} zł.')
NONE_PAYS = Text("Żaden z {count} wariantów się nie opłaca.", "None of the {count} options pays.")
ONE_SUBSIDY = Text("Dofinansowanie mają tylko kolektory.", "Only the collectors have a subsidy.")
TIE = Text(
    "To niemal remis z wariantem „{rival}”, który ma NPV niższą o {gap} zł. "
    "Tańszy jest wariant „{cheaper}”, o {saved} zł.",
    'It is a near tie with "{rival}", whose NPV is {gap} zł lower. "{cheaper}" is the cheaper, by {saved} zł.',
)
LIMITS = {
    "investment": Text(
        "Przy nakładach na ten wariant powyżej {limit} zł (teraz {now} zł) {outcome}.",
        "With its investment above {limit} zł (now {now} zł), {outcome}.",
    ),
    "heat_below": Text(
        "Przy cenie ciepła z przesyłem poniżej {limit} zł/GJ (teraz {now}) {outcome}.",
        "At a heat price, with transmission, below {limit} zł/GJ (now {now}), {outcome}.",
    ),
    "heat_above": Text(
        "Przy cenie ciepła z przesyłem powyżej {limit} zł/GJ (teraz {now}) {outcome}.",
        "At a heat price, with transmission, above {limit} zł/GJ (now {now}), {outcome}.",
    ),
    "power_below": Text(
        "Przy cenie prądu poniżej {limit} zł/kWh (teraz {now}) {outcome}.",
        "At an electricity price below {limit} zł/kWh (now {now}), {outcome}.",
    ),
    "power_above": Text(
        "Przy cenie prądu powyżej {limit} zł/kWh (teraz {now}) {outcome}.",
        "At an electricity price above {limit} zł/kWh (now {now}), {outcome}.",
    ),
}
STEADY = {
    "heat": Text("Nie zmienia tego żadna spotykana cena ciepła.", "No usual heat price changes that."),
    "power": Text("Nie zmienia tego żadna spotykana cena prądu.", "No usual electricity price changes that."),
}
WINS = Text("wygrywa wariant „{name}”", '"{name}" wins')
NONE_WINS = Text("nie opłaca się żaden", "none pays")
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
        "Pompa ciepła nie pracuje na prądzie z sieci, bo obecne źródło jest tańsze.",
        "The heat pump never runs on bought electricity, since the existing source is cheaper.",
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
    "long_hours": Text(
        "Pompa ciepła o tej mocy pracuje dłużej, niż założono ({hours} h na dobę), więc może nie wytrzymać założonych "
        "lat. Zwiększ jej moc.",
        "A heat pump of this size runs longer than the assumed {hours} hours a day, so it may not last its assumed "
        "life. Choose a larger one.",
    ),
    "one_meter": Text(
        "Obecne źródło zużywa prąd, więc cały prąd policzono po jego cenie, a nie po cenie energii elektrycznej.",
        "The existing source runs on electricity, so its price is used for all electricity, not the electricity price.",
    ),
    "gross_price": Text(
        "Cena prądu wygląda na cenę brutto (dla gospodarstw domowych około 1,10 zł/kWh brutto i 0,89 netto), a taryfę "
        "ciepła i VAT liczy się od cen netto.",
        "The electricity price looks gross (households pay about 1.10 zł/kWh gross and 0.89 net), while a heat tariff "
        "and added VAT take net prices.",
    ),
    "unknown_own_use": Text(
        "Zużycie prądu w takim budynku jest tylko zgrubnie założone; wpisz je z faktur.",
        "Such a building's own use of electricity is only roughly assumed; type it from the bills.",
    ),
}


def has_one_subsidy(case: AuditCase) -> bool:
    return case.subsidy > 0 and case.option_subsidy == 0


def verdict(comparison: Comparison) -> Text:
    """The winner, with what a reader must know beside its name."""
    if comparison.best is None:
        parts = [NONE_PAYS.format(count=how_many())]
    else:
        best = comparison.options[comparison.best]
        parts = [BEST.format(name=best.technology.name, npv=rounded(best.npv, 0))]
    return joined([*parts, *provisos(comparison)], " ")


def provisos(comparison: Comparison) -> list[Text]:
    """That only collectors are subsidised, and that the call is a near tie."""
    parts = [ONE_SUBSIDY] if has_one_subsidy(comparison.case) else []
    rival = closeness.near_rival(comparison)
    if rival and comparison.best:
        best = comparison.options[comparison.best]
        tie = TIE.format(
            rival=rival.technology.name,
            gap=rounded(best.npv - rival.npv, 0),
            cheaper=closeness.cheaper(comparison, rival).technology.name,
            saved=rounded(abs(best.investment - rival.investment), 0),
        )
        parts.append(tie)
    return parts


def limits(comparison: Comparison) -> list[Text]:
    """The investment and the prices at which the verdict changes, a sentence each."""
    case = comparison.case
    sentences = []
    investment = closeness.turning_investment(comparison)
    if investment and comparison.best:
        now = comparison.options[comparison.best].investment
        sentences.append(_limit(comparison, "investment", investment, now, places=0))
    heat = closeness.turning_heat_prices(comparison)
    sentences += _price_limits(comparison, "heat", heat, case.tariff.per_gj, HEAT_PLACES)
    if case.source not in ELECTRIC:
        power = closeness.turning_power_prices(comparison)
        sentences += _price_limits(comparison, "power", power, case.electricity_price, POWER_PLACES)
    return sentences


def _price_limits(comparison: Comparison, price: str, turns: TurningPrices, now: float, places: int) -> list[Text]:
    sentences = []
    for side, turn in turns._asdict().items():
        if turn:
            sentences.append(_limit(comparison, f"{price}_{side}", turn, now, places))
    return sentences or [STEADY[price]]


def _limit(comparison: Comparison, key: str, turn: Turn, now: float, places: int) -> Text:
    outcome = NONE_WINS
    if turn.winner:
        outcome = WINS.format(name=comparison.options[turn.winner].technology.name)
    return LIMITS[key].format(limit=rounded(turn.limit, places), now=rounded(now, places), outcome=outcome)


def remarks(comparison: Comparison) -> dict[str, Text]:
    """What a reader of the table needs to be told, by the keys of REMARKS."""
    case = comparison.case
    options = comparison.options.values()
    prices = comparison.money.prices
    kwp = comparison.pv_kwp
    too_large = [option.technology.name for option in options if not option.fits]
    longest_hours = max(option.flows.running_hours for option in options)
    looks_gross = GROSS_HOUSEHOLD_PRICE[0] <= case.electricity_price <= GROSS_HOUSEHOLD_PRICE[1]
    meets_net_prices = case.source == "district" or (case.vat > 0 and case.source not in ELECTRIC)
    holds = {
        "too_large": bool(too_large),
        "no_roof": kwp == 0 and case.pv_kwp is None,
        "heater_idle": kwp > 0 and prices.heat <= prices.exported,
        "pump_idle": comparison.options["heat_pump"].flows.bought_kwh == 0,
        "not_micro": kwp > MICRO_KWP,
        "beyond_collectors": case.roof_area is None and kwp > comparison.setting.roof_kwp + 0.05,
        "typed_yield": kwp > 0 and case.pv_yield is not None,
        "circulation": any(option.share > WHOLE_SHARE for option in options),
        "long_hours": longest_hours / DAYS > case.heat_pump_hours + HOURS_ROUNDING,
        "one_meter": case.source in ELECTRIC,
        "gross_price": looks_gross and meets_net_prices,
        "unknown_own_use": kwp > 0 and kind_of(case) == OTHER and not case.is_typed("own_use"),
    }
    figures = {"names": joined(too_large), "hours": float(case.heat_pump_hours)}
    return {key: REMARKS[key].format(**figures) for key in holds if holds[key]}


def method(comparison: Comparison) -> list[Text]:
    """A paragraph on each part of the options, and then on disinfection and on the money."""
    case = comparison.case
    money = comparison.money
    descriptions = []
    for option in comparison.options.values():
        descriptions += [part.method for part in option.technology.parts if part.method.en]
    paragraphs = [methods.filled(words, case) for words in dict.fromkeys(descriptions)]
    on_money = methods.filled(
        methods.MONEY,
        case,
        heat_value=rounded(money.prices.heat * KWH_PER_GJ, 2),
        power_price=rounded(money.prices.bought, 3),
        per_zl_earned=rounded(money.per_zl_earned, 4),
        per_zl_bought=rounded(money.per_zl_bought, 4),
    )
    return [*paragraphs, methods.DISINFECTION, on_money]
