# Written by scripts/write_reference.py.

from collections.abc import Collection
from pathlib import Path
from typing import Any, overload

from calc.basics.errors import Refusal as Refusal
from xl_addin.calls.declaration import DECLARED as DECLARED
from xl_addin.calls.declaration import Declaration as Declaration

def declarations() -> list[Declaration]: ...
def declaration_of(name: str) -> Declaration: ...
@overload
def AREA_CONVERT(
    area: float | str,
    collector: str | Collection[Any] | None = "FPC",
    from_basis: str | None = "absorber",
    to_basis: str | None = "gross",
) -> float:
    """Converts between absorber, aperture and gross area, in m².

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        from_basis: Area basis: absorber, aperture, gross. Default absorber.
        to_basis: Area basis: absorber, aperture, gross. Default gross.
    """

@overload
def AREA_CONVERT(
    area: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    from_basis: str | Collection[Any] | None = "absorber",
    to_basis: str | Collection[Any] | None = "gross",
) -> Any: ...
@overload
def BEST_AREA(
    litres_per_day: float | str,
    fixed_cost: float | str,
    area_cost: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    tank_cost: float | str | None = 5,
    method: str | None = "simulation",
    subsidy_share: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    source_efficiency: float | str | None = 1,
    lang: str | None = "pl",
    basis: str | None = None,
    pipe_fixed_loss: float | str | None = 0.0,
) -> float:
    """The area in m² with the highest NPV (the absorber's, unless basis is given); 0 means "do not build".

    Args:
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        fixed_cost: Fixed cost of a system (An assumed split of the investment, for variants.): a number from 0 to
            100 000 000 000 zł.
        area_cost: Cost per m² of absorber (An assumed split of the investment, for variants. Per m² of the area
            that is given.): a number from 0 to 1 000 000 zł/m².
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        tank_cost: Cost per litre of store (An assumed split of the investment, for variants.): a number from 0 to 1
            000 000 zł/l. Default 5.
        method: Method for the coverage: hourly, share, simulation. Default simulation.
        subsidy_share: Subsidy, as a share: a number from 0 to 1. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
        lang: Language of the words: pl, en. Default pl.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
    """

@overload
def BEST_AREA(
    litres_per_day: float | str | Collection[Any],
    fixed_cost: float | str | Collection[Any],
    area_cost: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 45,
    azimuth: float | str | Collection[Any] | None = 0,
    tank_cost: float | str | Collection[Any] | None = 5,
    method: str | Collection[Any] | None = "simulation",
    subsidy_share: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    source_efficiency: float | str | Collection[Any] | None = 1,
    lang: str | Collection[Any] | None = "pl",
    basis: str | Collection[Any] | None = None,
    pipe_fixed_loss: float | str | Collection[Any] | None = 0.0,
) -> Any: ...
def BEST_SIZE(
    litres_per_day: float | str,
    fixed_cost: float | str,
    area_cost: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    tank_cost: float | str | None = 5,
    method: str | None = "simulation",
    subsidy_share: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    source_efficiency: float | str | None = 1,
    lang: str | None = "pl",
    basis: str | None = None,
    pipe_fixed_loss: float | str | None = 0.0,
) -> list[list[Any]]:
    """A table: the advice, the best area, store and NPV.

    Args:
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        fixed_cost: Fixed cost of a system (An assumed split of the investment, for variants.): a number from 0 to
            100 000 000 000 zł.
        area_cost: Cost per m² of absorber (An assumed split of the investment, for variants. Per m² of the area
            that is given.): a number from 0 to 1 000 000 zł/m².
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        tank_cost: Cost per litre of store (An assumed split of the investment, for variants.): a number from 0 to 1
            000 000 zł/l. Default 5.
        method: Method for the coverage: hourly, share, simulation. Default simulation.
        subsidy_share: Subsidy, as a share: a number from 0 to 1. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
        lang: Language of the words: pl, en. Default pl.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
    """

@overload
def BREAKEVEN_INVESTMENT(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """The highest investment in zł at which NPV is not negative.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def BREAKEVEN_INVESTMENT(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
@overload
def BREAKEVEN_PRICE(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """The heat price in zł/GJ at which NPV is 0, with transmission unchanged.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def BREAKEVEN_PRICE(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
@overload
def BREAKEVEN_SUBSIDY(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """The subsidy in zł at which NPV is 0. It may exceed the investment.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def BREAKEVEN_SUBSIDY(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
@overload
def CO2_AVOIDED(
    saved_gj: float | str,
    source: str | None = "district",
    source_efficiency: float | str | None = None,
    co2_factor: float | str | None = None,
) -> float:
    """CO₂ avoided, in kg a year. For district heat, give the supplier's factor.

    Args:
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        source: Existing heat source: district, gas, coal, electricity, heat-pump. Default district.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
        co2_factor: CO₂ emission factor (For district heat, ask the supplier.): a number from 0 to 1000 kg/GJ.
    """

@overload
def CO2_AVOIDED(
    saved_gj: float | str | Collection[Any],
    source: str | Collection[Any] | None = "district",
    source_efficiency: float | str | Collection[Any] | None = None,
    co2_factor: float | str | Collection[Any] | None = None,
) -> Any: ...
@overload
def COLLECTOR_HEAT(
    irradiance: float | str,
    t_air: float | str,
    t_fluid: float | str,
    area: float | str,
    collector: str | Collection[Any] | None = "FPC-TORUN",
    basis: str | None = None,
) -> float:
    """The collector's balance Qef of one hour, in kWh; negative when losses prevail.

    Args:
        irradiance: Irradiance: a number from 0 to 1600 W/m².
        t_air: Air temperature: a number from -60 to 60 °C.
        t_fluid: Collector temperature: a number from -30 to 250 °C.
        area: Absorber area; if the datasheet has none, the area that it refers to: a number from 0 to 1 000 000 m².
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC-TORUN.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def COLLECTOR_HEAT(
    irradiance: float | str | Collection[Any],
    t_air: float | str | Collection[Any],
    t_fluid: float | str | Collection[Any],
    area: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC-TORUN",
    basis: str | Collection[Any] | None = None,
) -> Any: ...
@overload
def COVERAGE(
    area: float | str,
    residents: float | str,
    litres: float | str | None = 40,
    collector: str | Collection[Any] | None = "FPC-TORUN",
    weather: str | int | Path | None = "Toruń",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    tank: float | str | None = None,
    basis: str | None = None,
) -> float:
    """Yearly solar coverage of net hot-water demand by the hourly balance.

    Args:
        area: Absorber area; if the datasheet has none, the area that it refers to: a number from 0 to 1 000 000 m².
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 40.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC-TORUN.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Toruń.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        tank: Store; without it, a day's use: a number above 0, at most 1 000 000 000 l.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def COVERAGE(
    area: float | str | Collection[Any],
    residents: float | str | Collection[Any],
    litres: float | str | Collection[Any] | None = 40,
    collector: str | Collection[Any] | None = "FPC-TORUN",
    weather: str | int | Path | Collection[Any] | None = "Toruń",
    tilt: float | str | Collection[Any] | None = 45,
    azimuth: float | str | Collection[Any] | None = 0,
    tank: float | str | Collection[Any] | None = None,
    basis: str | Collection[Any] | None = None,
) -> Any: ...
def COVERAGE_MONTHLY(
    area: float | str,
    residents: float | str,
    litres: float | str | None = 40,
    collector: str | Collection[Any] | None = "FPC-TORUN",
    weather: str | int | Path | None = "Toruń",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    tank: float | str | None = None,
    basis: str | None = None,
) -> list[float]:
    """A column of 12 monthly coverages by the hourly balance.

    Args:
        area: Absorber area; if the datasheet has none, the area that it refers to: a number from 0 to 1 000 000 m².
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 40.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC-TORUN.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Toruń.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        tank: Store; without it, a day's use: a number above 0, at most 1 000 000 000 l.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def DEGREE_DAYS(
    weather: str | int | Path | None = "Wrocław",
    base: float | str | None = 15,
) -> float:
    """Degree-days of the whole year, in K·d.

    Args:
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Wrocław.
        base: Base temperature: a number from -10 to 30 °C. Default 15.
    """

@overload
def DEGREE_DAYS(
    weather: str | int | Path | Collection[Any] | None = "Wrocław",
    base: float | str | Collection[Any] | None = 15,
) -> Any: ...
@overload
def DHW_DEMAND(
    residents: float | str,
    litres: float | str | None = 40,
    efficiency: float | str | None = 0.69,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
) -> float:
    """Yearly hot-water heat demand in kWh, with the system's losses.

    Args:
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 40.
        efficiency: System efficiency: a number from 0.01 to 1. Default 0.69.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
    """

@overload
def DHW_DEMAND(
    residents: float | str | Collection[Any],
    litres: float | str | Collection[Any] | None = 40,
    efficiency: float | str | Collection[Any] | None = 0.69,
    t_hot: float | str | Collection[Any] | None = 55,
    t_cold: float | str | Collection[Any] | None = 10,
) -> Any: ...
@overload
def DHW_DEMAND_AREA(
    floor_area: float | str,
    building: str,
) -> float:
    """Useful hot-water energy in kWh a year, by the energy certificate method.

    Args:
        floor_area: Heated floor area: a number above 0, at most 10 000 000 m².
        building: Building type: single-family, multi-family, multi-family-lump-sum, collective-residence,
            healthcare, education, office, retail.
    """

@overload
def DHW_DEMAND_AREA(
    floor_area: float | str | Collection[Any],
    building: str | Collection[Any],
) -> Any: ...
def DHW_PEAK(
    residents: float | str,
    litres: float | str | None = 45,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
    n20: float | str | None = None,
    instant_flow: float | str | None = None,
    lang: str | None = "pl",
) -> list[list[Any]]:
    """The substation's load table: quantity, value, unit.

    Args:
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 45.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
        n20: N20; without it, an estimate: a number from 1 to 72.
        instant_flow: Instantaneous flow: a number above 0, at most 1000 dm³/s.
        lang: Language of the words: pl, en. Default pl.
    """

@overload
def DHW_POWER(
    residents: float | str,
    litres: float | str | None = 45,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
) -> float:
    """Mean hot-water power in kW.

    Args:
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 45.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
    """

@overload
def DHW_POWER(
    residents: float | str | Collection[Any],
    litres: float | str | Collection[Any] | None = 45,
    t_hot: float | str | Collection[Any] | None = 55,
    t_cold: float | str | Collection[Any] | None = 10,
) -> Any: ...
@overload
def DISCOUNTED_PAYBACK(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """Discounted payback in years.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def DISCOUNTED_PAYBACK(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
def DOE_FIT(
    x1: Collection[Any] | float | str,
    x2: Collection[Any] | float | str,
    y: Collection[Any] | float | str,
) -> list[float]:
    """A column of the quadratic's b0, b1, b2, b11, b22 and b12, on factors coded from -1 to 1.

    Args:
        x1: First factor, coded or not: 6–1000 values in a row or column, each a number from -1e+12 to 1e+12.
        x2: Second factor: 6–1000 values in a row or column, each a number from -1e+12 to 1e+12.
        y: Results: 6–1000 values in a row or column, each a number from -1e+12 to 1e+12.
    """

@overload
def FCHART(
    area: float | str,
    litres_per_day: float | str,
    tank: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
    pipe_loss: float | str | None = 0.4,
    pipe_fixed_loss: float | str | None = 0.0,
    basis: str | None = None,
) -> float:
    """Solar share of net demand by f-chart, which was fitted on stores of 37.5–300 l/m². Area beyond its range (X > 18
    or Y > 3) is not counted.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        tank: Store volume: a number above 0, at most 1 000 000 000 l.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
        pipe_loss: Pipe losses (Assumed; per m² of absorber.): a number from 0 to 10 W/(m²·K). Default 0.4.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def FCHART(
    area: float | str | Collection[Any],
    litres_per_day: float | str | Collection[Any],
    tank: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 45,
    azimuth: float | str | Collection[Any] | None = 0,
    t_hot: float | str | Collection[Any] | None = 55,
    t_cold: float | str | Collection[Any] | None = 10,
    pipe_loss: float | str | Collection[Any] | None = 0.4,
    pipe_fixed_loss: float | str | Collection[Any] | None = 0.0,
    basis: str | Collection[Any] | None = None,
) -> Any: ...
@overload
def HEAT_COST(
    heat_gj: float | str,
    power_kw: float | str,
    heat_price: float | str,
    transmission_price: float | str,
    capacity_price: float | str,
    fixed_transmission: float | str,
) -> float:
    """The yearly district-heat bill in zł.

    Args:
        heat_gj: Heat bought: a number from 0 to 100 000 000 GJ/year.
        power_kw: Ordered capacity: a number from 0 to 10 000 000 kW.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ.
        capacity_price: Yearly capacity price: a number from 0 to 10 000 000 zł/(MW·year).
        fixed_transmission: Yearly fixed transmission: a number from 0 to 10 000 000 zł/(MW·year).
    """

@overload
def HEAT_COST(
    heat_gj: float | str | Collection[Any],
    power_kw: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any],
    capacity_price: float | str | Collection[Any],
    fixed_transmission: float | str | Collection[Any],
) -> Any: ...
@overload
def HEAT_LCOH(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """Levelised cost of solar heat in zł/GJ; the heat price does not affect it.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def HEAT_LCOH(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
@overload
def HEAT_PUMP_SPF(
    cop: float | str,
    weather: str | int | Path | None = "Kraków",
    t_hot: float | str | None = 55,
) -> float:
    """The seasonal factor of a heat pump alone, by its datasheet, on an even load at t_hot. In a building it is lower.

    Args:
        cop: The datasheet's COP, with air at 7 °C and water at t_hot: a number from 1 to 6.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
    """

@overload
def HEAT_PUMP_SPF(
    cop: float | str | Collection[Any],
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    t_hot: float | str | Collection[Any] | None = 55,
) -> Any: ...
def HOURLY_BALANCE(
    area: float | str,
    residents: float | str,
    litres: float | str | None = 40,
    collector: str | Collection[Any] | None = "FPC-TORUN",
    weather: str | int | Path | None = "Toruń",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    tank: float | str | None = None,
    basis: str | None = None,
) -> list[list[Any]]:
    """The hourly balance: a row of headings and 8760 rows of 12 columns.

    Args:
        area: Absorber area; if the datasheet has none, the area that it refers to: a number from 0 to 1 000 000 m².
        residents: Residents: a number from 0.1 to 1 000 000 people.
        litres: Daily hot water per person: a number from 0.1 to 1000 l/(person·d). Default 40.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC-TORUN.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Toruń.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        tank: Store; without it, a day's use: a number above 0, at most 1 000 000 000 l.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def INSOLATION(
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    month: float | str | None = None,
) -> float:
    """Irradiation of the absorber in kWh/m², with the incidence modifiers.

    Args:
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        month: Month; without it, the year: a whole number from 1 to 12.
    """

@overload
def INSOLATION(
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    month: float | str | Collection[Any] | None = None,
) -> Any: ...
@overload
def NEAREST_STATION(
    latitude: float | str,
    longitude: float | str,
) -> str:
    """The nearest weather station's name.

    Args:
        latitude: Latitude: a number from -90 to 90 °.
        longitude: Longitude: a number from -180 to 180 °.
    """

@overload
def NEAREST_STATION(
    latitude: float | str | Collection[Any],
    longitude: float | str | Collection[Any],
) -> Any: ...
@overload
def NETWORK_SOLAR(
    area: float | str,
    monthly_gj: Collection[Any] | float | str,
    store_m3: float | str | None = 0,
    weather: str | int | Path | None = "Toruń (current)",
    tilt: float | str | None = 35,
    azimuth: float | str | None = 0,
    summer_supply: float | str | None = 70.0,
    summer_return: float | str | None = 45.0,
    winter_supply: float | str | None = 125.0,
    winter_return: float | str | None = 65.0,
    summer_air: float | str | None = 8.0,
    winter_air: float | str | None = -20.0,
    rows: float | str | None = 20,
    row_pitch: float | str | None = 2.2,
    collector: str | Collection[Any] | None = None,
) -> float:
    """GJ a year that a collector field delivers to a heat network; good to about 10%.

    Args:
        area: Gross collector area: a number from 0 to 1 000 000 m².
        monthly_gj: Heat fed into the network, January first: 12 values in a row or column, each a number from 0 to
            1 000 000 000 GJ.
        store_m3: Store: a number from 0 to 10 000 000 m³. Default 0.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Toruń (current).
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 35.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        summer_supply: Supply in summer: a number from 30 to 180 °C. Default 70.
        summer_return: Return in summer (As measured: 10 K less gives about 6% more heat.): a number from 10 to 89
            °C. Default 45.
        winter_supply: Supply in frost: a number from 30 to 180 °C. Default 125.
        winter_return: Return in frost: a number from 10 to 89 °C. Default 65.
        summer_air: Summer's temperatures hold from (The day's mean of the air.): a number from 0 to 25 °C. Default
            8.
        winter_air: Design temperature (The end of the network's table.): a number from -40 to -1 °C. Default -20.
        rows: Rows (Assumed.): a whole number from 1 to 1000. Default 20.
        row_pitch: Row pitch (In collector lengths.): a number from 1 to 100. Default 2.2.
        collector: Collector; without it, a large flat plate: FPC, ETCHP, FPC-TORUN or a two-column range of
            parameter and value from a datasheet.
    """

@overload
def NETWORK_SOLAR(
    area: float | str | Collection[Any],
    monthly_gj: Collection[Any] | float | str,
    store_m3: float | str | Collection[Any] | None = 0,
    weather: str | int | Path | Collection[Any] | None = "Toruń (current)",
    tilt: float | str | Collection[Any] | None = 35,
    azimuth: float | str | Collection[Any] | None = 0,
    summer_supply: float | str | Collection[Any] | None = 70.0,
    summer_return: float | str | Collection[Any] | None = 45.0,
    winter_supply: float | str | Collection[Any] | None = 125.0,
    winter_return: float | str | Collection[Any] | None = 65.0,
    summer_air: float | str | Collection[Any] | None = 8.0,
    winter_air: float | str | Collection[Any] | None = -20.0,
    rows: float | str | Collection[Any] | None = 20,
    row_pitch: float | str | Collection[Any] | None = 2.2,
    collector: str | Collection[Any] | None = None,
) -> Any: ...
def NETWORK_SOLAR_MONTHLY(
    area: float | str,
    monthly_gj: Collection[Any] | float | str,
    store_m3: float | str | None = 0,
    weather: str | int | Path | None = "Toruń (current)",
    tilt: float | str | None = 35,
    azimuth: float | str | None = 0,
    summer_supply: float | str | None = 70.0,
    summer_return: float | str | None = 45.0,
    winter_supply: float | str | None = 125.0,
    winter_return: float | str | None = 65.0,
    summer_air: float | str | None = 8.0,
    winter_air: float | str | None = -20.0,
    rows: float | str | None = 20,
    row_pitch: float | str | None = 2.2,
    collector: str | Collection[Any] | None = None,
) -> list[float]:
    """A column of the 12 monthly GJ that a collector field delivers to a network, January first.

    Args:
        area: Gross collector area: a number from 0 to 1 000 000 m².
        monthly_gj: Heat fed into the network, January first: 12 values in a row or column, each a number from 0 to
            1 000 000 000 GJ.
        store_m3: Store: a number from 0 to 10 000 000 m³. Default 0.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Toruń (current).
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 35.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        summer_supply: Supply in summer: a number from 30 to 180 °C. Default 70.
        summer_return: Return in summer (As measured: 10 K less gives about 6% more heat.): a number from 10 to 89
            °C. Default 45.
        winter_supply: Supply in frost: a number from 30 to 180 °C. Default 125.
        winter_return: Return in frost: a number from 10 to 89 °C. Default 65.
        summer_air: Summer's temperatures hold from (The day's mean of the air.): a number from 0 to 25 °C. Default
            8.
        winter_air: Design temperature (The end of the network's table.): a number from -40 to -1 °C. Default -20.
        rows: Rows (Assumed.): a whole number from 1 to 1000. Default 20.
        row_pitch: Row pitch (In collector lengths.): a number from 1 to 100. Default 2.2.
        collector: Collector; without it, a large flat plate: FPC, ETCHP, FPC-TORUN or a two-column range of
            parameter and value from a datasheet.
    """

def NOMOGRAM(
    areas: Collection[Any] | float | str,
    demands: Collection[Any] | float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
    quantity: str | None = "shd",
) -> list[list[float]]:
    """A nomogram's table: a row an area, a column a demand.

    Args:
        areas: Areas: 1–1000 values in a row or column, each a number from 0 to 1 000 000 m².
        demands: Demands: 1–1000 values in a row or column, each a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
        quantity: What the table holds: shd, yield, efficiency. Default shd.
    """

@overload
def PAYBACK(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
) -> float:
    """Simple payback in years: the investment less the subsidy, over the yearly saving.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
    """

@overload
def PAYBACK(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
) -> Any: ...
def PAYBACK_RANGE(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    price_spread: float | str | None = 0.15,
    lang: str | None = "pl",
) -> list[float | str]:
    """A column of P10, P50 and P90 of simple payback over uncertain weather and prices.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        price_spread: Price uncertainty (Assumed; a standard deviation.): a number from 0 to 1. Default 0.15.
        lang: Language of the words: pl, en. Default pl.
    """

@overload
def PLANE_INSOLATION(
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    sky: str | None = "hdkr",
    month: float | str | None = None,
) -> float:
    """Irradiation of a tilted plane in kWh/m².

    Args:
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        sky: Sky model: ministry, hdkr. Default hdkr.
        month: Month; without it, the year: a whole number from 1 to 12.
    """

@overload
def PLANE_INSOLATION(
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    sky: str | Collection[Any] | None = "hdkr",
    month: float | str | Collection[Any] | None = None,
) -> Any: ...
@overload
def PV_YIELD(
    kwp: float | str,
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 35,
    azimuth: float | str | None = 0,
    sky: str | None = "perez",
    losses: float | str | None = 0.1408,
    month: float | str | None = None,
) -> float:
    """The yield of PV in kWh of alternating current. For the sunshine of today, give weather such as "Toruń
    (current)".

    Args:
        kwp: The modules' peak power: a number from 0 to 10000 kWp.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 35.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        sky: Sky model; collectors and audits use HDKR: perez, hdkr. Default perez.
        losses: Losses other than temperature and the inverter: a number from 0 to 0.9. Default 0.1408.
        month: Month; without it, the year: a whole number from 1 to 12.
    """

@overload
def PV_YIELD(
    kwp: float | str | Collection[Any],
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 35,
    azimuth: float | str | Collection[Any] | None = 0,
    sky: str | Collection[Any] | None = "perez",
    losses: float | str | Collection[Any] | None = 0.1408,
    month: float | str | Collection[Any] | None = None,
) -> Any: ...
@overload
def SHD(
    area: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> float:
    """Solar share of the yearly hot-water demand, as the mean of 100 years.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

@overload
def SHD(
    area: float | str | Collection[Any],
    demand: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    basis: str | Collection[Any] | None = "absorber",
) -> Any: ...
def SHD_MONTHLY(
    area: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> list[float]:
    """A column of 12 monthly shares, January first.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

def SHD_RANGE(
    area: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> list[float]:
    """A column of P10, P50 and P90 of the yearly share: a poor, a typical and a good year.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

@overload
def SOLAR_AREA(
    share: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> float:
    """Collector area in m² that reaches a share of the demand.

    Args:
        share: Target share, such as 50%: a number from 0 to 1.
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

@overload
def SOLAR_AREA(
    share: float | str | Collection[Any],
    demand: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    basis: str | Collection[Any] | None = "absorber",
) -> Any: ...
def SOLAR_CASH_FLOW(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> list[float]:
    """A column of cash flows in zł, from year 0.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

def SOLAR_ERRORS(
    lang: str | None = "pl",
) -> list[list[str]]:
    """The latest refusals and warnings, newest first: function, arguments, cause.

    Args:
        lang: Language of the words: pl, en. Default pl.
    """

@overload
def SOLAR_IRR(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """Internal rate of return, above inflation.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def SOLAR_IRR(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
@overload
def SOLAR_NPV(
    investment: float | str,
    saved_gj: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    running_cost: float | str | None = 0,
    subsidy: float | str | None = 0,
    lifetime: float | str | None = 20,
    discount_rate: float | str | None = 0.05,
    price_growth: float | str | None = 0.02,
    degradation: float | str | None = 0.005,
    maintenance: float | str | None = 0.01,
    replacement: float | str | None = 0.05,
    replacement_years: float | str | None = 8,
    vat: float | str | None = 0.0,
    pump_cost: float | str | None = 0,
    source_efficiency: float | str | None = 1,
) -> float:
    """Net present value in zł, with maintenance, replacements and price growth. The pump only if pump_cost is given.

    Args:
        investment: Investment: a number from 0 to 100 000 000 000 zł.
        saved_gj: Heat saved: a number from -100 000 000 to 100 000 000 GJ/year.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        running_cost: Running cost: a number from 0 to 100 000 000 000 zł/year. Default 0.
        subsidy: Subsidy: a number from 0 to 100 000 000 000 zł. Default 0.
        lifetime: Lifetime (Assumed.): a whole number from 2 to 40 years. Default 20.
        discount_rate: Discount rate (Assumed; in real terms.): a number from 0 to 0.5. Default 0.05.
        price_growth: Yearly energy price growth (Assumed; in real terms.): a number from -0.2 to 0.3. Default 0.02.
        degradation: Yearly degradation (Assumed.): a number from 0 to 0.2. Default 0.005.
        maintenance: Yearly maintenance (Assumed; a share of the investment.): a number from 0 to 0.3. Default 0.01.
        replacement: Cost of one replacement (Assumed; a share of the investment.): a number from 0 to 1. Default
            0.05.
        replacement_years: Replacements every ([2] says after 7–8 years.): a whole number from 1 to 50 years.
            Default 8.
        vat: VAT that cannot be reclaimed (Added to net amounts in the cash flow.): a number from 0 to 0.5. Default
            0.
        pump_cost: Cost of the pump's electricity: a number from 0 to 100 000 000 000 zł/year. Default 0.
        source_efficiency: Source's efficiency or COP (Prices are per GJ of energy bought.): a number from 0.1 to 8.
            Default 1.
    """

@overload
def SOLAR_NPV(
    investment: float | str | Collection[Any],
    saved_gj: float | str | Collection[Any],
    heat_price: float | str | Collection[Any],
    transmission_price: float | str | Collection[Any] | None = 0,
    running_cost: float | str | Collection[Any] | None = 0,
    subsidy: float | str | Collection[Any] | None = 0,
    lifetime: float | str | Collection[Any] | None = 20,
    discount_rate: float | str | Collection[Any] | None = 0.05,
    price_growth: float | str | Collection[Any] | None = 0.02,
    degradation: float | str | Collection[Any] | None = 0.005,
    maintenance: float | str | Collection[Any] | None = 0.01,
    replacement: float | str | Collection[Any] | None = 0.05,
    replacement_years: float | str | Collection[Any] | None = 8,
    vat: float | str | Collection[Any] | None = 0.0,
    pump_cost: float | str | Collection[Any] | None = 0,
    source_efficiency: float | str | Collection[Any] | None = 1,
) -> Any: ...
def SOLAR_OPTIONS(
    residents: float | str,
    heat_price: float | str,
    transmission_price: float | str | None = 0,
    roof_area: float | str | None = None,
    weather: str | int | Path | None = "Toruń",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    inputs: str | Collection[Any] | None = None,
    lang: str | None = "pl",
) -> list[list[Any]]:
    """Collectors, PV and a heat pump for one building: headings and a row an option. Sizes that are not given are
    chosen, and other inputs are a new audit's.

    Args:
        residents: Residents: a number from 0.1 to 1 000 000 people.
        heat_price: Heat price: a number from 0 to 5000 zł/GJ.
        transmission_price: Variable transmission: a number from 0 to 5000 zł/GJ. Default 0.
        roof_area: Free roof area; without it, what the collectors take: a number from 0 to 10 000 000 m².
        weather: Weather; here a bare name means the current climate: a station or its WMO number, a town or a
            postcode (add "(current)" for the current climate), or a file. Default Toruń.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        inputs: Other inputs of an audit: a two-column range of an audit's input and its value, or a text such as
            "litres=35;pv_cost=3200".
        lang: Language of the words: pl, en. Default pl.
    """

@overload
def SOLAR_SIM(
    area: float | str,
    litres_per_day: float | str,
    tank: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
    profile: str | None = "flats",
    seasonal_shape: str | None = "flat",
    cold_swing: float | str | None = 0.0,
    rows: float | str | None = 1,
    row_pitch: float | str | None = 2.5,
    loop_flow: float | str | None = 40.0,
    pipe_loss: float | str | None = 0.4,
    exchanger: float | str | None = 0.7,
    tank_u: float | str | None = 0.6,
    t_max: float | str | None = 85.0,
    pump_power: float | str | None = 5.0,
    circulation: float | str | None = 0,
    lang: str | None = "pl",
    pipe_fixed_loss: float | str | None = 0.0,
    store: str | None = "layered",
    basis: str | None = None,
) -> float:
    """Solar share of net demand by the tank simulation.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        tank: Store volume: a number above 0, at most 1 000 000 000 l.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
        profile: Daily draw profile: flats, house, daytime. Default flats.
        seasonal_shape: Seasonal shape: flat, opole. Default flat.
        cold_swing: Cold-water swing (Amplitude; coldest in February.): a number from 0 to 10 K. Default 0.
        rows: Rows on a flat roof: a whole number from 1 to 1000. Default 1.
        row_pitch: Row pitch (In collector lengths.): a number from 1 to 100. Default 2.5.
        loop_flow: Glycol flow (Assumed.): a number from 5 to 300 kg/(m²·h). Default 40.
        pipe_loss: Pipe losses (Assumed; per m² of absorber.): a number from 0 to 10 W/(m²·K). Default 0.4.
        exchanger: Exchanger effectiveness (Assumed.): a number from 0.05 to 1. Default 0.7.
        tank_u: Store's U-value (Assumed.): a number from 0 to 10 W/(m²·K). Default 0.6.
        t_max: Store's top temperature: a number from 30 to 99 °C. Default 85.
        pump_power: Pump power (Assumed.): a number from 0 to 100 W/m². Default 5.
        circulation: Losses of a circulation that returns to the store, as a share of demand; 0 if it returns to the
            substation: a number from 0 to 3. Default 0.
        lang: Language of the words: pl, en. Default pl.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
        store: Kind of store (A mixed store has one temperature throughout.): layered, mixed. Default layered.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def SOLAR_SIM(
    area: float | str | Collection[Any],
    litres_per_day: float | str | Collection[Any],
    tank: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 45,
    azimuth: float | str | Collection[Any] | None = 0,
    t_hot: float | str | Collection[Any] | None = 55,
    t_cold: float | str | Collection[Any] | None = 10,
    profile: str | Collection[Any] | None = "flats",
    seasonal_shape: str | Collection[Any] | None = "flat",
    cold_swing: float | str | Collection[Any] | None = 0.0,
    rows: float | str | Collection[Any] | None = 1,
    row_pitch: float | str | Collection[Any] | None = 2.5,
    loop_flow: float | str | Collection[Any] | None = 40.0,
    pipe_loss: float | str | Collection[Any] | None = 0.4,
    exchanger: float | str | Collection[Any] | None = 0.7,
    tank_u: float | str | Collection[Any] | None = 0.6,
    t_max: float | str | Collection[Any] | None = 85.0,
    pump_power: float | str | Collection[Any] | None = 5.0,
    circulation: float | str | Collection[Any] | None = 0,
    lang: str | Collection[Any] | None = "pl",
    pipe_fixed_loss: float | str | Collection[Any] | None = 0.0,
    store: str | Collection[Any] | None = "layered",
    basis: str | Collection[Any] | None = None,
) -> Any: ...
def SOLAR_SIM_BALANCE(
    area: float | str,
    litres_per_day: float | str,
    tank: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
    profile: str | None = "flats",
    seasonal_shape: str | None = "flat",
    cold_swing: float | str | None = 0.0,
    rows: float | str | None = 1,
    row_pitch: float | str | None = 2.5,
    loop_flow: float | str | None = 40.0,
    pipe_loss: float | str | None = 0.4,
    exchanger: float | str | None = 0.7,
    tank_u: float | str | None = 0.6,
    t_max: float | str | None = 85.0,
    pump_power: float | str | None = 5.0,
    circulation: float | str | None = 0,
    lang: str | None = "pl",
    pipe_fixed_loss: float | str | None = 0.0,
    store: str | None = "layered",
    basis: str | None = None,
) -> list[list[Any]]:
    """The simulation's yearly energy balance: item, value, unit.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        tank: Store volume: a number above 0, at most 1 000 000 000 l.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
        profile: Daily draw profile: flats, house, daytime. Default flats.
        seasonal_shape: Seasonal shape: flat, opole. Default flat.
        cold_swing: Cold-water swing (Amplitude; coldest in February.): a number from 0 to 10 K. Default 0.
        rows: Rows on a flat roof: a whole number from 1 to 1000. Default 1.
        row_pitch: Row pitch (In collector lengths.): a number from 1 to 100. Default 2.5.
        loop_flow: Glycol flow (Assumed.): a number from 5 to 300 kg/(m²·h). Default 40.
        pipe_loss: Pipe losses (Assumed; per m² of absorber.): a number from 0 to 10 W/(m²·K). Default 0.4.
        exchanger: Exchanger effectiveness (Assumed.): a number from 0.05 to 1. Default 0.7.
        tank_u: Store's U-value (Assumed.): a number from 0 to 10 W/(m²·K). Default 0.6.
        t_max: Store's top temperature: a number from 30 to 99 °C. Default 85.
        pump_power: Pump power (Assumed.): a number from 0 to 100 W/m². Default 5.
        circulation: Losses of a circulation that returns to the store, as a share of demand; 0 if it returns to the
            substation: a number from 0 to 3. Default 0.
        lang: Language of the words: pl, en. Default pl.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
        store: Kind of store (A mixed store has one temperature throughout.): layered, mixed. Default layered.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

def SOLAR_SIM_MONTHLY(
    area: float | str,
    litres_per_day: float | str,
    tank: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 45,
    azimuth: float | str | None = 0,
    t_hot: float | str | None = 55,
    t_cold: float | str | None = 10,
    profile: str | None = "flats",
    seasonal_shape: str | None = "flat",
    cold_swing: float | str | None = 0.0,
    rows: float | str | None = 1,
    row_pitch: float | str | None = 2.5,
    loop_flow: float | str | None = 40.0,
    pipe_loss: float | str | None = 0.4,
    exchanger: float | str | None = 0.7,
    tank_u: float | str | None = 0.6,
    t_max: float | str | None = 85.0,
    pump_power: float | str | None = 5.0,
    circulation: float | str | None = 0,
    lang: str | None = "pl",
    pipe_fixed_loss: float | str | None = 0.0,
    store: str | None = "layered",
    basis: str | None = None,
) -> list[list[Any]]:
    """The simulation by month: headings and 12 rows.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        litres_per_day: The building's daily hot water: a number from 0.01 to 100 000 000 l/d.
        tank: Store volume: a number above 0, at most 1 000 000 000 l.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 45.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        t_hot: Hot-water temperature: a number from 30 to 95 °C. Default 55.
        t_cold: Cold-water temperature: a number from 0 to 29 °C. Default 10.
        profile: Daily draw profile: flats, house, daytime. Default flats.
        seasonal_shape: Seasonal shape: flat, opole. Default flat.
        cold_swing: Cold-water swing (Amplitude; coldest in February.): a number from 0 to 10 K. Default 0.
        rows: Rows on a flat roof: a whole number from 1 to 1000. Default 1.
        row_pitch: Row pitch (In collector lengths.): a number from 1 to 100. Default 2.5.
        loop_flow: Glycol flow (Assumed.): a number from 5 to 300 kg/(m²·h). Default 40.
        pipe_loss: Pipe losses (Assumed; per m² of absorber.): a number from 0 to 10 W/(m²·K). Default 0.4.
        exchanger: Exchanger effectiveness (Assumed.): a number from 0.05 to 1. Default 0.7.
        tank_u: Store's U-value (Assumed.): a number from 0 to 10 W/(m²·K). Default 0.6.
        t_max: Store's top temperature: a number from 30 to 99 °C. Default 85.
        pump_power: Pump power (Assumed.): a number from 0 to 100 W/m². Default 5.
        circulation: Losses of a circulation that returns to the store, as a share of demand; 0 if it returns to the
            substation: a number from 0 to 3. Default 0.
        lang: Language of the words: pl, en. Default pl.
        pipe_fixed_loss: Fixed pipe losses (Besides the losses per m²; usually 5 W/K.): a number from 0 to 1000 W/K.
            Default 0.
        store: Kind of store (A mixed store has one temperature throughout.): layered, mixed. Default layered.
        basis: Area basis; without it the absorber, or if the datasheet has none, its reference area: absorber,
            aperture, gross.
    """

@overload
def SOLAR_YIELD(
    area: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> float:
    """Theoretical yield in kWh a year, unused surplus included.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

@overload
def SOLAR_YIELD(
    area: float | str | Collection[Any],
    demand: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    basis: str | Collection[Any] | None = "absorber",
) -> Any: ...
@overload
def TROUGH_ABSORBER(
    beam: float | str,
    flow: float | str,
    model: str | None = "physical",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | None = -1.1,
    wind: float | str | None = 3,
) -> float:
    """The absorber's temperature at the outlet in °C. The published model knows only its lower bound, the air's.

    Args:
        beam: Beam irradiance: a number from 0 to 1600 W/m².
        flow: Air flow (published: 0.01–0.05): a number from 0.001 to 2 kg/s.
        model: Collector model: published, physical. Default physical.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
        t_air: Ambient air (physical): a number from -60 to 60 °C. Default -1.1.
        wind: Wind (physical): a number from 0 to 50 m/s. Default 3.
    """

@overload
def TROUGH_ABSORBER(
    beam: float | str | Collection[Any],
    flow: float | str | Collection[Any],
    model: str | Collection[Any] | None = "physical",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | Collection[Any] | None = -1.1,
    wind: float | str | Collection[Any] | None = 3,
) -> Any: ...
@overload
def TROUGH_COVERAGE(
    demand: float | str,
    weather: str | int | Path | None = "Wrocław",
    tilt: float | str | None = 30,
    flow: float | str | None = 0.05,
    model: str | None = "published",
    store_kwh: float | str | None = 0,
    geometry: str | Collection[Any] | None = None,
) -> float:
    """The trough's share of space heating from 15 September to 15 May, balanced day by day.

    Args:
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Wrocław.
        tilt: Tilt of the axis: a number from 0 to 90 °. Default 30.
        flow: Air flow (published: 0.01–0.05): a number from 0.001 to 2 kg/s. Default 0.05.
        model: Collector model: published, physical. Default published.
        store_kwh: Heat store: a number from 0 to 10 000 000 kWh. Default 0.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
    """

@overload
def TROUGH_COVERAGE(
    demand: float | str | Collection[Any],
    weather: str | int | Path | Collection[Any] | None = "Wrocław",
    tilt: float | str | Collection[Any] | None = 30,
    flow: float | str | Collection[Any] | None = 0.05,
    model: str | Collection[Any] | None = "published",
    store_kwh: float | str | Collection[Any] | None = 0,
    geometry: str | Collection[Any] | None = None,
) -> Any: ...
@overload
def TROUGH_EFFICIENCY(
    beam: float | str,
    flow: float | str,
    model: str | None = "published",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | None = -1.1,
    wind: float | str | None = 3,
) -> float:
    """The trough's efficiency, on the whole mirror.

    Args:
        beam: Beam irradiance: a number from 0 to 1600 W/m².
        flow: Air flow (published: 0.01–0.05): a number from 0.001 to 2 kg/s.
        model: Collector model: published, physical. Default published.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
        t_air: Ambient air (physical): a number from -60 to 60 °C. Default -1.1.
        wind: Wind (physical): a number from 0 to 50 m/s. Default 3.
    """

@overload
def TROUGH_EFFICIENCY(
    beam: float | str | Collection[Any],
    flow: float | str | Collection[Any],
    model: str | Collection[Any] | None = "published",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | Collection[Any] | None = -1.1,
    wind: float | str | Collection[Any] | None = 3,
) -> Any: ...
@overload
def TROUGH_HEAT(
    weather: str | int | Path | None = "Wrocław",
    tilt: float | str | None = 30,
    flow: float | str | None = 0.05,
    model: str | None = "published",
    geometry: str | Collection[Any] | None = None,
) -> float:
    """The trough's heat in kWh a year.

    Args:
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Wrocław.
        tilt: Tilt of the axis: a number from 0 to 90 °. Default 30.
        flow: Air flow (published: 0.01–0.05): a number from 0.001 to 2 kg/s. Default 0.05.
        model: Collector model: published, physical. Default published.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
    """

@overload
def TROUGH_HEAT(
    weather: str | int | Path | Collection[Any] | None = "Wrocław",
    tilt: float | str | Collection[Any] | None = 30,
    flow: float | str | Collection[Any] | None = 0.05,
    model: str | Collection[Any] | None = "published",
    geometry: str | Collection[Any] | None = None,
) -> Any: ...
@overload
def TROUGH_OUTLET(
    beam: float | str,
    flow: float | str,
    model: str | None = "published",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | None = -1.1,
    wind: float | str | None = 3,
) -> float:
    """The air's outlet temperature in °C. At a low flow the published model gives impossible values.

    Args:
        beam: Beam irradiance: a number from 0 to 1600 W/m².
        flow: Air flow (published: 0.01–0.05): a number from 0.001 to 2 kg/s.
        model: Collector model: published, physical. Default published.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
        t_air: Ambient air (physical): a number from -60 to 60 °C. Default -1.1.
        wind: Wind (physical): a number from 0 to 50 m/s. Default 3.
    """

@overload
def TROUGH_OUTLET(
    beam: float | str | Collection[Any],
    flow: float | str | Collection[Any],
    model: str | Collection[Any] | None = "published",
    geometry: str | Collection[Any] | None = None,
    t_air: float | str | Collection[Any] | None = -1.1,
    wind: float | str | Collection[Any] | None = 3,
) -> Any: ...
def TROUGH_PLAN(
    model: str | None = "published",
    geometry: str | Collection[Any] | None = None,
) -> list[list[float]]:
    """The plan's nine points for DOE_FIT: beam, flow and the model's efficiency.

    Args:
        model: Collector model: published, physical. Default published.
        geometry: Own geometry and materials: a two-column range of parameter (such as mirror_width, length,
            emittance) and value.
    """

@overload
def USEFUL_EFFICIENCY(
    area: float | str,
    demand: float | str,
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | None = "Kraków",
    tilt: float | str | None = 30,
    azimuth: float | str | None = 0,
    basis: str | None = "absorber",
) -> float:
    """Useful efficiency: heat used over the irradiation of the absorber.

    Args:
        area: Collector area: a number from 0 to 1 000 000 m².
        demand: Yearly heat demand: a number from 0.001 to 10 000 000 000 kWh/year.
        collector: Collector: FPC, ETCHP, FPC-TORUN or a two-column range of parameter and value from a datasheet.
            Default FPC.
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        tilt: Tilt from the horizontal: a number from 0 to 90 °. Default 30.
        azimuth: Azimuth: -135 to 135° (south is 0, east -90, west 90) or the letters S, SW, E…; north is N. Default
            0.
        basis: Area basis: absorber, aperture, gross. Default absorber.
    """

@overload
def USEFUL_EFFICIENCY(
    area: float | str | Collection[Any],
    demand: float | str | Collection[Any],
    collector: str | Collection[Any] | None = "FPC",
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    tilt: float | str | Collection[Any] | None = 30,
    azimuth: float | str | Collection[Any] | None = 0,
    basis: str | Collection[Any] | None = "absorber",
) -> Any: ...
@overload
def WEATHER_INFO(
    weather: str | int | Path | None = "Kraków",
    lang: str | None = "pl",
) -> str:
    """Names the weather for a report: the station, whether generated or read from a file, and warnings.

    Args:
        weather: Weather: a station or its WMO number, a town or a postcode (add "(current)" for the current
            climate), or a file. Default Kraków.
        lang: Language of the words: pl, en. Default pl.
    """

@overload
def WEATHER_INFO(
    weather: str | int | Path | Collection[Any] | None = "Kraków",
    lang: str | Collection[Any] | None = "pl",
) -> Any: ...
