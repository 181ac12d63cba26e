"""Photovoltaics, a heat pump, and both beside collectors."""

from pathlib import Path
from typing import Annotated, Any

from calc.audit.case import AuditCase
from calc.audit.options.closeness import cheaper, near_rival
from calc.audit.options.comparison import Comparison, compare
from calc.audit.options.money import Option
from calc.audit.options.parts import PV
from calc.audit.options.verdict import has_one_subsidy, provisos, remarks
from calc.audit.plausibility import WARNINGS, warnings_about
from calc.audit.sizing.screening import EXAMPLE_COSTS
from calc.basics.calendar import by_month
from calc.basics.errors import refuse
from calc.basics.text import Text, fold, joined
from calc.buildings.building import Building
from calc.buildings.comparing import case_to_compare
from calc.buildings.headings.recognition import recognise
from calc.buildings.shared import from_pairs
from calc.buildings.sizing import with_defaults
from calc.electric.heat_pump import hourly_cop
from calc.electric.pv import LOSSES, PV_SKY, pv_output
from calc.inputs import quantities as q
from calc.inputs.kinds import Share, not_allowed
from calc.solar.choosing import expanded
from calc.solar.horizon import point_named
from calc.solar.site import Site
from calc.tables.cells import is_blank, rows_of, single
from xl_addin.calls.caller import CALLER
from xl_addin.calls.declaration import worksheet_function
from xl_addin.calls.journal import record_warning
from xl_addin.calls.slips import Usual
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    KRAKOW,
    TORUN,
    Azimuth,
    Language,
    Residents,
    THot,
    Tilt,
    Weather,
    WeatherKind,
    arg,
    like,
)
from xl_addin.functions.climate import Month

_INPUTS = AuditCase.inputs()
_KWP = Usual(Text("Moc podaje się w kWp, nie w Wp.", "The size is in kWp, not in Wp."), high=999)


@worksheet_function(
    "Uzysk fotowoltaiki w kWh prądu zmiennego. Dzisiejsze słońce daje pogoda z dopiskiem, np. „Toruń (obecny)”.",
    'The yield of PV in kWh of alternating current. For the sunshine of today, give weather such as "Toruń (current)".',
    example=(6.4, "Toruń"),
    arrays=("kwp",),
)
def PV_YIELD(
    kwp: Annotated[float, arg(_INPUTS["pv_kwp"].kind, "Moc modułów", "The modules' peak power", _KWP)],
    weather: Weather = KRAKOW,
    tilt: Tilt = 35,
    azimuth: Azimuth = 0,
    sky: Annotated[
        str,
        arg(PV_SKY, "Model nieba; kolektory i audyt liczą według HDKR", "Sky model; collectors and audits use HDKR"),
    ] = "perez",
    losses: Annotated[
        float,
        arg(Share(0, 0.9), "Straty poza temperaturą i falownikiem", "Losses other than temperature and the inverter"),
    ] = LOSSES,
    month: Month = None,
) -> float:
    hours = pv_output(Site(weather, tilt, azimuth), sky, losses=losses)
    return kwp * float(hours.sum() if month is None else by_month(hours)[month - 1])


@worksheet_function(
    "Sezonowy COP samej pompy ciepła według karty, gdy cały rok równo grzeje wodę do t_hot. W budynku jest niższy.",
    "The seasonal factor of a heat pump alone, by its datasheet, on an even load at t_hot. In a building it is lower.",
    example=(3, "Toruń"),
)
def HEAT_PUMP_SPF(
    cop: Annotated[
        float,
        arg(
            _INPUTS["heat_pump_cop"].kind,
            "COP z karty, dla powietrza 7 °C i wody o temperaturze t_hot",
            "The datasheet's COP, with air at 7 °C and water at t_hot",
        ),
    ],
    weather: Weather = KRAKOW,
    t_hot: THot = 55,
) -> float:
    return 1 / float((1 / hourly_cop(weather.t_air, t_hot, cop, t_hot)).mean())


class WeatherName(WeatherKind):
    """Checked as any weather is, but kept as typed, which is how an audit holds it."""

    def parse(self, name: str, value: object) -> Any:
        typed = q.WEATHER.parse(name, single(name, value))
        self.year_of(name, typed)
        return typed


def _pairs_in(text: str) -> list[list[str]]:
    """`name=value` between semicolons. A horizon has semicolons of its own: `horizon=SE=15;S=25`."""
    pairs: list[list[str]] = []
    for part in filter(str.strip, text.split(";")):
        pair = part.split("=", 1)
        follows_horizon = bool(pairs) and AuditCase.spellings().get(fold(pairs[-1][0])) == "horizon"
        if follows_horizon and point_named(pair[0]):
            pairs[-1][-1] += f";{part}"
        else:
            pairs.append(pair)
    return pairs


class AuditInputs:
    """Names and values as in a list's Shared sheet, so a unit in a name counts."""

    allowed = Text(
        "dwukolumnowy zakres: nazwa danej audytu i wartość, albo tekst „litres=35;pv_cost=3200”",
        'a two-column range of an audit\'s input and its value, or a text such as "litres=35;pv_cost=3200"',
    )

    def parse(self, name: str, value: object) -> dict[str, Any]:
        rows = rows_of(value)
        if len(rows) == 1 and len(rows[0]) == 1:
            rows = _pairs_in(str(single(name, value)))
        if any(len(row) != 2 or (is_blank(row[0]) and not is_blank(row[1])) for row in rows):
            raise not_allowed(self, name, value)
        pairs, seen = {}, set()
        for label, cell in ((str(single(name, label)).strip(), cell) for label, cell in rows if not is_blank(cell)):
            if fold(label) in ("parametr", "parameter"):
                continue
            heading = recognise(label, "")
            meaning = (heading.stored_as or heading.key, heading.month) if heading else label
            if meaning in seen:
                raise refuse(label, cell, Text("podano dwa razy.", "given twice."))
            seen.add(meaning)
            pairs[label] = single(label, cell)
        values = expanded(from_pairs(pairs), {})
        if "second_weather" in values:
            WeatherName().parse("second_weather", values["second_weather"])
        return values


_SIZE_HEADINGS = {
    "area": Text("Kolektory [m²]", "Collectors [m²]"),
    "kwp": Text("Fotowoltaika [kWp]", "PV [kWp]"),
    "heat_pump_kw": Text("Pompa ciepła [kW]", "Heat pump [kW]"),
    "tank": Text("Zasobnik [l]", "Store [l]"),
}
_FIGURE_HEADINGS = {
    "investment": Text("Nakłady [zł]", "Investment [zł]"),
    "share": Text("Pokrycie", "Share"),
    "saving": Text("Oszczędność [zł/rok]", "Saving [zł/year]"),
    "spbt": Text("SPBT [lata]", "SPBT [years]"),
    "npv": Text("NPV [zł]", "NPV [zł]"),
    "lcoh": Text("Koszt ciepła [zł/GJ]", "Cost of heat [zł/GJ]"),
    "primary_gj": Text("Mniej energii pierwotnej [GJ/rok]", "Primary energy saved [GJ/year]"),
    "co2_kg": Text("Uniknięta emisja CO₂ [kg/rok]", "CO₂ avoided [kg/year]"),
}
_NO_FIGURE = {
    "spbt": Text("nigdy", "never"),
    "lcoh": Text("nie grzeje", "no heat"),
    "co2_kg": Text("brak wskaźnika", "no factor given"),
}
_OWN_ARGUMENT = Text(
    "ta dana ma własny argument; podaj ją tam.", "this input has an argument of its own; give it there."
)
_ASSUMED = Text("założone koszty: {keys}", "assumed costs: {keys}")


@worksheet_function(
    "Kolektory, fotowoltaika i pompa ciepła dla jednego budynku: wiersz nagłówków i wiersz na wariant. Niepodane "
    "wielkości są dobierane, a pozostałe dane są jak w nowym audycie.",
    "Collectors, PV and a heat pump for one building: headings and a row an option. Sizes that are not given are "
    "chosen, and other inputs are a new audit's.",
    example=(30, 96.33, 36.56, 100),
)
def SOLAR_OPTIONS(
    residents: Residents,
    heat_price: Annotated[float, arg(q.HEAT_PRICE, "Cena ciepła", "Heat price", usual.HEAT_PRICE)],
    transmission_price: Annotated[float, like(AuditCase, "transmission_price", usual.TRANSMISSION_PRICE)] = 0,
    roof_area: Annotated[
        float | None,
        arg(
            _INPUTS["roof_area"].kind,
            "Wolna powierzchnia dachu; bez niej ta, którą zajmą kolektory",
            "Free roof area; without it, what the collectors take",
        ),
    ] = None,
    weather: Annotated[
        str,
        arg(
            WeatherName(),
            "Pogoda; sama nazwa oznacza tu klimat obecny",
            "Weather; here a bare name means the current climate",
        ),
    ] = TORUN,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    inputs: Annotated[dict[str, Any] | None, arg(AuditInputs(), "Inne dane audytu", "Other inputs of an audit")] = None,
    lang: Language = "pl",
) -> list[list[Any]]:
    own = {key: value for key, value in locals().items() if key in _INPUTS}
    others, caller = inputs or {}, CALLER.get()
    if twice := next((key for key in others if key in own), None):
        raise refuse(twice, others[twice], _OWN_ARGUMENT)
    building = Building(1, {key: value for key, value in own.items() if value is not None} | others)
    case = case_to_compare(with_defaults(building), (caller and caller.folder) or Path())
    comparison = compare(case)
    if caller:
        caller.weather_used.extend(case.year_of(key) for key in case.weather_keys() if getattr(case, key))
    # The table itself says what does not fit the roof.
    doubts = [WARNINGS[key] for key in warnings_about(case) if key != "small_roof"]
    for doubt in (*doubts, *provisos(comparison), *remarks(comparison).values()):
        record_warning("SOLAR_OPTIONS", list(own.values()), doubt)
    return [[cell[lang] if isinstance(cell, Text) else cell for cell in row] for row in _table(comparison)]


def _table(comparison: Comparison) -> list[list[Any]]:
    rows: list[list[Any]] = [
        [Text("Wariant", "Option"), *_SIZE_HEADINGS.values(), *_FIGURE_HEADINGS.values(), Text("Uwagi", "Remarks")]
    ]
    for option in comparison.options.values():
        sizes = [float(getattr(option.equipment, size)) for size in _SIZE_HEADINGS]
        figures = [_figure(option, name) for name in _FIGURE_HEADINGS]
        rows.append([option.technology.name, *sizes, *figures, joined(_remarks(comparison, option), "; ")])
    if comparison.second:
        npvs = [float(option.npv) for option in comparison.second.options.values()]
        heading = Text("NPV przy drugiej pogodzie [zł]", "NPV on the second weather [zł]")
        rows = [[*row, last] for row, last in zip(rows, [heading, *npvs], strict=True)]
    return rows


def _figure(option: Option, name: str) -> float | Text:
    value = getattr(option, name)
    return _NO_FIGURE[name] if value is None else float(value)


def _remarks(comparison: Comparison, option: Option) -> list[Text]:
    assumed = _assumed_costs(comparison, option)
    is_best = option.key == comparison.best
    one_subsidy = has_one_subsidy(comparison.case)
    rival = near_rival(comparison)
    holds = {
        Text("najlepszy", "the best"): is_best,
        Text("dofinansowanie mają tylko kolektory", "only the collectors have a subsidy"): is_best and one_subsidy,
        Text("niemal remis z najlepszym", "a near tie with the best"): option is rival,
        Text("tańszy z tych dwóch", "the cheaper of the two"): rival and option is cheaper(comparison, rival),
        Text("nie opłaca się", "does not pay"): option.npv < 0,
        Text("bez fotowoltaiki", "without PV"): PV in option.technology.parts and not option.equipment.kwp,
        Text("nie mieści się na dachu", "does not fit the roof"): not option.fits,
        _ASSUMED.format(keys=", ".join(assumed)): assumed,
    }
    return [words for words, said in holds.items() if said]


def _assumed_costs(comparison: Comparison, option: Option) -> list[str]:
    case = comparison.case
    used = option.technology.cost_keys(option.equipment)
    # The collectors' investment is made of unit costs, which may be the example's.
    from_example = [key for key in EXAMPLE_COSTS if key in case.not_given and "investment" in used]
    return from_example + [key for key in case.assumed_costs if key in used]
