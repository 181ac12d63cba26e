"""The audited solar system, and the method that finds its share."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calc.audit.inputs.use import WaterUse
from calc.basics.text import Text
from calc.hot_water.demand import BUILDING_TYPES
from calc.hot_water.hourly_balance import ASSUMED, Assumptions
from calc.hot_water.methods import METHOD, HotWaterSystem
from calc.hot_water.simulation.plant import PROFILE, Plant, simulated
from calc.hot_water.simulation.run import Water
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, Automatic, ListColumn, Shown, subject
from calc.inputs.kinds import AUTO, Choice, Number, Series, Share
from calc.solar.field import solar
from calc.solar.horizon import HORIZON, OPEN, horizon_of
from calc.solar.irradiance import SKY
from calc.solar.roof import ROWS, Roof, largest_gross_m2
from calc.solar.site import Site
from calc.weather.case import placed
from calc.weather.climates import CURRENT, MINISTRY, split_climate
from calc.weather.lookup import load_weather
from calc.weather.model import WeatherYear
from calc.weather.stations import find_station

CIRCULATION_TO = Choice({"substation": Text("do węzła", "substation"), "store": Text("do zasobnika", "store")})
_LOSS = Share(0, 0.45)
_balanced = subject("assumptions", Affects.COVERAGE)


def _usual_profile(case: "SolarSystem") -> str:
    return BUILDING_TYPES[case.building].profile if case.building else Plant.profile


@dataclass(frozen=True)
class SolarSystem(Plant, WaterUse):
    sky: str = placed(
        SKY,
        ASSUMED.sky,
        "Model promieniowania",
        "Sky model",
        Text("Na płaszczyznę kolektora, w bilansie godzinowym.", "For the collector's plane, in the hourly balance."),
        shown=(Shown("chapter", "assumptions", 1),),
    )
    second_weather: str = placed(
        q.WEATHER,
        "",
        "Druga pogoda, do porównania",
        "Second weather, to compare",
        Text("Np. plik z helioaudit weather pvgis.", "Such as a file from helioaudit weather pvgis."),
        shown=(Shown("chapter", None),),
    )
    tank: float | None = solar(
        q.TANK,
        None,
        "Pojemność zasobnika",
        "Store volume",
        Text("Dobowe zużycie; można wpisać własną.", "A day's use; type your own to replace it."),
        automatic=Automatic(lambda case: case.daily_kg, "demand_daily_kg"),
        affects=Affects.COVERAGE,
        column=ListColumn(headings=("zasobnik", "objętość zasobnika", "tank volume"), adds_up=True),
        shown=(Shown("audit", "main", 7),),
    )
    method: str = solar(
        METHOD,
        "hourly",
        "Metoda obliczania pokrycia",
        "Method for the coverage",
        affects=Affects.COVERAGE,
        column=ListColumn(heading_may_go_on=True),
        shown=(Shown("chapter", None),),
    )

    morning_share: float = _balanced(
        q.SHARE,
        ASSUMED.morning_share,
        "Pobór poranny",
        "Morning draw",
        Text("Część zużycia dobowego; reszta wieczorem.", "Share of the day's use; the rest is drawn in the evening."),
    )
    distribution_loss: float = _balanced(
        _LOSS,
        ASSUMED.distribution_loss,
        "Straty przesyłu ciepła solarnego",
        "Solar distribution losses",
        Text("Założenie; w [2] 5–10%.", "Assumed; [2] gives 5–10%."),
    )
    storage_loss: float = _balanced(
        _LOSS,
        ASSUMED.storage_loss,
        "Straty akumulacji",
        "Storage losses",
        Text("Założenie; w [2] 3–5%.", "Assumed; [2] gives 3–5%."),
    )
    t_collector: tuple[float, ...] = _balanced(
        Series(Number(5, 100, q.CELSIUS), 12, 12),
        ASSUMED.t_collector,
        "Temperatura kolektora",
        "Collector temperature",
        Text("Założenie; [2] podaje tylko styczeń.", "Assumed; [2] gives January alone."),
        affects=Affects.GAIN | Affects.COVERAGE,
        shown=(Shown("chapter", "assumptions", 2),),
    )

    profile: str | None = simulated(  # type: ignore[assignment]
        PROFILE,
        None,
        "Dobowy profil poboru",
        "Daily draw profile",
        Text("Puste: według rodzaju budynku.", "Empty: by the building type."),
        automatic=Automatic(_usual_profile),
        shown=(Shown("chapter", "simulation", 2),),
    )
    circulation_to: str = simulated(
        CIRCULATION_TO,
        "substation",
        "Powrót cyrkulacji",
        "Circulation returns to",
        shown=(Shown("chapter", "simulation", 3),),
    )
    roof_area: float | None = solar(
        Number(0, 1e7, q.M2, thousands=True),
        None,
        "Powierzchnia dachu",
        "Roof area",
        Text(
            "Wolna pod kolektory. Na dachu skośnym ustaw rozstaw rzędów 1.",
            "Free for collectors. On a pitched roof, set the row pitch to 1.",
        ),
        column=ListColumn(adds_up=True),
        shown=(Shown("chapter", "roof", 1),),
        affects=Affects.BEST_SIZE | Affects.OPTION_FLOWS,
    )
    rows: int | str = simulated(  # type: ignore[assignment]
        ROWS,
        1,
        "Liczba rzędów na płaskim dachu",
        "Rows on a flat roof",
        Text(f"„{AUTO}”: według wielkości pola i dachu.", f'"{AUTO}": by the size of the field and the roof.'),
        column=ListColumn(headings=("rzędy", "liczba rzędów", "ilość rzędów", "number of rows")),
        shown=(Shown("chapter", "roof", 2),),
    )
    horizon: str = placed(
        HORIZON,
        "",
        "Horyzont",
        "Horizon",
        Text(
            "Wysokość kątowa sąsiednich budynków lub wzgórz: „10” dookoła albo „SE=15; S=25”.",
            'The angle up to neighbouring buildings or hills: "10" all round, or "SE=15; S=25".',
        ),
        after="azimuth",
        column=ListColumn(headings=("wysokość horyzontu", "kąt horyzontu", "horizon height")),
    )

    def value_used(self, key: str) -> Any:
        return self.system.rows(self.field_m2) if key == "rows" else super().value_used(key)

    @cached_property
    def site(self) -> Site:
        return Site(self.year, self.tilt, self.azimuth, horizon_of(self.horizon))

    @property
    def roof(self) -> Roof:
        return Roof(self.roof_area, self.row_pitch)

    @property
    def largest_field_m2(self) -> float:
        """What the roof holds, on `basis`."""
        if self.roof_area is None:
            return math.inf
        return largest_gross_m2(self.roof_area, self.row_pitch) / self.system.gross_per_m2

    @cached_property
    def system(self) -> HotWaterSystem:
        # Metered months have a shape of their own.
        shape = "flat" if self.demand_source == "metered_months" else self.seasonal_shape
        rows_follow = self.rows == AUTO
        rows = 1 if rows_follow else self.rows
        implied = {"profile": self.value_used("profile"), "seasonal_shape": shape, "rows": rows}
        plant = Plant.picked_from(vars(self) | implied)
        through_store = self.value_used("circulation") if self.circulation_to == "store" else 0.0
        water = Water(self.use_by_day_kg, self.t_hot, self.t_cold, through_store)
        roof = self.roof if rows_follow else None
        return HotWaterSystem(self.site, self.chosen_collector, water, plant, self.assumptions, self.basis, roof)

    @cached_property
    def second_system(self) -> HotWaterSystem | None:
        return self._under(self.year_of("second_weather")) if self.second_weather else None

    @cached_property
    def other_climate_system(self) -> HotWaterSystem | None:
        """The system on the same station's other built-in year. Of files, only the Ministry's own have one."""
        weather = self.site.weather
        if weather.climate:
            place, _ = split_climate(self.weather)
            return self._under(load_weather(place, climate=MINISTRY if weather.climate == CURRENT else CURRENT))
        if weather.from_ministry and find_station(weather.name):
            return self._under(load_weather(weather.name, climate=CURRENT))
        return None

    @cached_property
    def open_horizon_system(self) -> HotWaterSystem | None:
        """The system with nothing in the sun's way; None if it has nothing there anyway."""
        if self.site.horizon.is_open:
            return None
        return replace(self.system, site=replace(self.site, horizon=OPEN))

    def _under(self, weather: WeatherYear) -> HotWaterSystem:
        return replace(self.system, site=replace(self.site, weather=weather))

    @property
    def assumptions(self) -> Assumptions:
        losses = self.distribution_loss, self.storage_loss
        return Assumptions(self.t_collector, *losses, self.morning_share, self.t_hot, self.t_cold, self.sky)
