"""The whole cost of solar heat, and the best size."""

from typing import Annotated, Any

from calc.audit.case import AuditCase
from calc.audit.inputs.costs import Costs
from calc.audit.sizing.best_size import best_size
from calc.audit.sizing.money import Size
from calc.basics.errors import Refusal, refuse
from calc.basics.text import Text, joined
from calc.economics.project import LEAST_OUTLAY, Finance, Project
from calc.economics.risk import payback_range
from calc.economics.sources import SOURCES
from calc.economics.tariff import own_outlay
from calc.hot_water.methods import HotWaterSystem
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water
from calc.inputs import quantities as q
from calc.solar.site import Site
from xl_addin.calls.declaration import Given, with_arguments_of, worksheet_function
from xl_addin.functions import usual
from xl_addin.functions.arguments import (
    FPC,
    KRAKOW,
    Azimuth,
    CollectorData,
    DailyLitres,
    Language,
    OptionalBasis,
    Tilt,
    Weather,
    arg,
    like,
)
from xl_addin.functions.money import HeatPrice, Investment, RunningCost, SavedHeat, Subsidy, TransmissionPrice

Lifetime = Annotated[int, like(Finance, "lifetime")]
DiscountRate = Annotated[float, like(Finance, "discount_rate")]
PriceGrowth = Annotated[float, like(Finance, "price_growth")]
SourceEfficiency = Annotated[float, like(AuditCase, "source_efficiency")]
_NO_HEAT = Text("saved_gj musi być większe od 0.", "saved_gj must be above 0.")
_NO_IRR = Text("Nie ma IRR: NPV nie jest zerem przy żadnej stopie.", "There is no IRR: NPV is zero at no rate.")
_NO_OUTLAY = Text(
    "Nie ma IRR: bez nakładów własnych nie ma stopy zwrotu. Oceń inwestycję według NPV (SOLAR_NPV).",
    "There is no IRR: with no outlay of your own there is no rate of return. Judge the investment by NPV (SOLAR_NPV).",
)
_MANY_RATES = Text(
    "IRR nie jest jednoznaczna: NPV jest zerem przy kilku stopach ({rates}). Oceń inwestycję według NPV (SOLAR_NPV).",
    "The IRR is not unique: NPV is zero at several rates ({rates}). Judge the investment by NPV (SOLAR_NPV).",
)
_NO_PAYBACK = Text(
    "Inwestycja nie zwraca się w okresie eksploatacji.", "The investment does not pay back within its lifetime."
)
_ALWAYS_A_LOSS = Text("Nawet darmowa instalacja przynosi stratę.", "Even a free system loses money.")
_NEVER = Text("nie zwraca się", "never")
_AREA_LABELS = {
    "absorber": Text("Powierzchnia absorbera", "Absorber area"),
    "aperture": Text("Powierzchnia apertury", "Aperture area"),
    "gross": Text("Powierzchnia brutto", "Gross area"),
}


def _project(given: Given) -> Project:
    finance = Finance.picked_from(vars(given))
    price = (given.heat_price + given.transmission_price) / given.source_efficiency
    own_outlay(given.investment, given.subsidy, finance.vat)  # refuses a subsidy above the gross cost
    return Project(given.investment, given.saved_gj, price, given.running_cost, given.pump_cost, given.subsidy, finance)


def _or_refuse(result: float | None, cause: Text) -> float:
    if result is None:
        raise Refusal(cause)
    return result


@worksheet_function(
    "Wartość bieżąca netto w zł, z konserwacją, wymianami i wzrostem cen. Prąd pompy tylko po podaniu pump_cost.",
    "Net present value in zł, with maintenance, replacements and price growth. The pump only if pump_cost is given.",
    example=(30000, 30, 96.33, 36.56),
)
def SOLAR_NPV(
    investment: Investment,
    saved_gj: SavedHeat,
    heat_price: HeatPrice,
    transmission_price: TransmissionPrice = 0,
    running_cost: RunningCost = 0,
    subsidy: Subsidy = 0,
    lifetime: Lifetime = Finance.lifetime,
    discount_rate: DiscountRate = Finance.discount_rate,
    price_growth: PriceGrowth = Finance.price_growth,
    degradation: Annotated[float, like(Finance, "degradation")] = Finance.degradation,
    maintenance: Annotated[float, like(Finance, "maintenance")] = Finance.maintenance,
    replacement: Annotated[float, like(Finance, "replacement")] = Finance.replacement,
    replacement_years: Annotated[int, like(Finance, "replacement_years")] = Finance.replacement_years,
    vat: Annotated[float, like(Finance, "vat")] = Finance.vat,
    pump_cost: Annotated[float, arg(q.YEARLY_MONEY, "Koszt prądu pompy", "Cost of the pump's electricity")] = 0,
    source_efficiency: SourceEfficiency = 1,
) -> float:
    return _project(Given(**locals())).npv


@with_arguments_of(SOLAR_NPV, "Wewnętrzna stopa zwrotu, ponad inflację.", "Internal rate of return, above inflation.")
def SOLAR_IRR(given: Given) -> float:
    project = _project(given)
    if project.irr_is_ambiguous:
        percents = (f"{rate:.1%}" for rate in project.irr_rates)
        raise Refusal(_MANY_RATES.format(rates=joined((Text(each.replace(".", ","), each) for each in percents), "; ")))
    return _or_refuse(project.irr, _NO_IRR if project.outlay >= LEAST_OUTLAY else _NO_OUTLAY)


@with_arguments_of(SOLAR_NPV, "Zdyskontowany czas zwrotu w latach.", "Discounted payback in years.")
def DISCOUNTED_PAYBACK(given: Given) -> float:
    return _or_refuse(_project(given).discounted_payback, _NO_PAYBACK)


@with_arguments_of(
    SOLAR_NPV,
    "Uśredniony koszt ciepła solarnego w zł/GJ; nie zależy od ceny ciepła.",
    "Levelised cost of solar heat in zł/GJ; the heat price does not affect it.",
)
def HEAT_LCOH(given: Given) -> float:
    return _or_refuse(_project(given).lcoh, _NO_HEAT)


@with_arguments_of(
    SOLAR_NPV,
    "Dofinansowanie w zł, przy którym NPV wynosi 0. Może przekroczyć nakłady.",
    "The subsidy in zł at which NPV is 0. It may exceed the investment.",
)
def BREAKEVEN_SUBSIDY(given: Given) -> float:
    return _project(given).breakeven_subsidy


@with_arguments_of(
    SOLAR_NPV,
    "Cena ciepła w zł/GJ, przy której NPV wynosi 0; przesył bez zmian.",
    "The heat price in zł/GJ at which NPV is 0, with transmission unchanged.",
)
def BREAKEVEN_PRICE(given: Given) -> float:
    price = _or_refuse(_project(given).breakeven_price, _NO_HEAT)
    return max(0.0, price * given.source_efficiency - given.transmission_price)


@with_arguments_of(
    SOLAR_NPV,
    "Najwyższe nakłady w zł, przy których NPV nie jest ujemne.",
    "The highest investment in zł at which NPV is not negative.",
)
def BREAKEVEN_INVESTMENT(given: Given) -> float:
    return _or_refuse(_project(given).breakeven_investment, _ALWAYS_A_LOSS)


@with_arguments_of(
    SOLAR_NPV, "Kolumna przepływów pieniężnych w zł, od roku 0.", "A column of cash flows in zł, from year 0."
)
def SOLAR_CASH_FLOW(given: Given) -> list[float]:
    return _project(given).flows.tolist()


@worksheet_function(
    "Kolumna P10, P50 i P90 prostego czasu zwrotu przy niepewnej pogodzie i cenach.",
    "A column of P10, P50 and P90 of simple payback over uncertain weather and prices.",
    example=(112000, 30.04, 96.33, 36.56),
)
def PAYBACK_RANGE(
    investment: Investment,
    saved_gj: SavedHeat,
    heat_price: HeatPrice,
    transmission_price: TransmissionPrice = 0,
    running_cost: RunningCost = 0,
    subsidy: Subsidy = 0,
    price_spread: Annotated[float, like(AuditCase, "price_spread")] = AuditCase.price_spread,
    lang: Language = "pl",
) -> list[float | str]:
    saving = saved_gj * (heat_price + transmission_price)
    years = payback_range(own_outlay(investment, subsidy), saving, running_cost, price_spread)
    return [_NEVER[lang] if each is None else each for each in years]


@worksheet_function(
    "Uniknięta emisja CO₂ w kg/rok. Dla ciepła sieciowego podaj wskaźnik od dostawcy.",
    "CO₂ avoided, in kg a year. For district heat, give the supplier's factor.",
    example=(30, "gas"),
)
def CO2_AVOIDED(
    saved_gj: Annotated[float, arg(q.SAVED_HEAT, "Ciepło zaoszczędzone", "Heat saved", usual.SAVED_HEAT)],
    source: Annotated[str, like(AuditCase, "source")] = "district",
    source_efficiency: Annotated[float | None, like(AuditCase, "source_efficiency")] = None,
    co2_factor: Annotated[float | None, like(AuditCase, "co2_factor")] = None,
) -> float:
    factor = SOURCES[source].co2_factor if co2_factor is None else co2_factor
    if factor is None:
        ask = Text(
            "dla ciepła sieciowego podaj wskaźnik dostawcy w kg/GJ.", "for district heat, give the supplier's kg/GJ."
        )
        raise refuse("co2_factor", None, ask)
    return saved_gj / (source_efficiency or SOURCES[source].efficiency) * factor


def _best_size(given: Given) -> Size:
    site = Site(given.weather, given.tilt, given.azimuth)
    plant = Plant(pipe_fixed_loss=given.pipe_fixed_loss)
    system = HotWaterSystem(site, given.collector, Water(given.litres_per_day), plant, basis=given.basis)
    costs = Costs(given.fixed_cost, given.area_cost, given.tank_cost, given.subsidy_share, AuditCase.electricity_price)
    finance = Finance(lifetime=given.lifetime, discount_rate=given.discount_rate, price_growth=given.price_growth)
    price = (given.heat_price + given.transmission_price) / given.source_efficiency
    return best_size(system, given.method, costs, Project(0, 0, price, 0, 0, 0, finance))


@worksheet_function(
    "Powierzchnia w m² o najwyższym NPV (absorbera, chyba że podano basis); 0 znaczy „nie budować”.",
    'The area in m² with the highest NPV (the absorber\'s, unless basis is given); 0 means "do not build".',
    example=(1200, 10000, 1200, 96.33, 36.56),
)
def BEST_AREA(
    litres_per_day: DailyLitres,
    fixed_cost: Annotated[float, like(AuditCase, "fixed_cost", usual.COST)],
    area_cost: Annotated[float, like(AuditCase, "area_cost", usual.COST)],
    heat_price: HeatPrice,
    transmission_price: TransmissionPrice = 0,
    collector: CollectorData = FPC,
    weather: Weather = KRAKOW,
    tilt: Tilt = 45,
    azimuth: Azimuth = 0,
    tank_cost: Annotated[float, like(AuditCase, "tank_cost")] = 5,
    method: Annotated[str, like(AuditCase, "method")] = "simulation",
    subsidy_share: Annotated[float, arg(q.SHARE, "Dofinansowanie, część nakładów", "Subsidy, as a share")] = 0,
    lifetime: Lifetime = Finance.lifetime,
    discount_rate: DiscountRate = Finance.discount_rate,
    price_growth: PriceGrowth = Finance.price_growth,
    source_efficiency: SourceEfficiency = 1,
    lang: Language = "pl",
    basis: OptionalBasis = None,
    pipe_fixed_loss: Annotated[float, like(Plant, "pipe_fixed_loss")] = Plant.pipe_fixed_loss,
) -> float:
    size = _best_size(Given(**locals()))
    return size.area if size.npv > 0 else 0.0


@with_arguments_of(
    BEST_AREA,
    "Tabela: zalecenie, najlepsza powierzchnia, zasobnik i NPV.",
    "A table: the advice, the best area, store and NPV.",
)
def BEST_SIZE(given: Given) -> list[list[Any]]:
    size, lang = _best_size(given), given.lang
    advice = Text("budować", "build") if size.npv > 0 else Text("nie budować", "do not build")
    rows = [
        (Text("Zalecenie", "Advice"), advice[lang], ""),
        (_AREA_LABELS[given.basis or given.collector.basis], size.area if size.npv > 0 else 0.0, "m²"),
        (Text("Zasobnik", "Store"), size.tank if size.npv > 0 else 0.0, "l"),
        (Text("NPV najlepszej instalacji", "NPV of the best system"), size.npv, "zł"),
    ]
    return [[label[lang], value, unit] for label, value, unit in rows]
