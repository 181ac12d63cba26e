"""The inputs that the audit and the nomogram share, and the nomogram's own."""

from dataclasses import dataclass
from functools import cached_property

from calc.basics.text import Text
from calc.hot_water import demand
from calc.inputs import quantities as q
from calc.inputs.declaration import Affects, ListColumn, Shown, declared, subject, with_default
from calc.inputs.kinds import Share
from calc.solar.field import CollectorField, area_input
from calc.solar.site import Site
from calc.weather.case import placed

water = subject("hot_water", Affects.BEST_SIZE)


@dataclass(frozen=True)
class HotWaterCase(CollectorField):
    azimuth: float = placed(
        q.AZIMUTH,
        0.0,
        "Azymut",
        "Azimuth",
        Text("0 południe, -90 wschód, 90 zachód; także S, SW, N…", "0 south, -90 east, 90 west; also S, SW, N…"),
        column=ListColumn(headings=("orientacja", "orientation")),
        shown=(Shown("audit", "main", 6),),
    )
    residents: float = water(
        q.RESIDENTS, 30.0, "Liczba mieszkańców", "Residents", essential=True, shown=(Shown("nomogram", "main", 1),)
    )
    litres: float = water(
        q.LITRES,
        40.0,
        "Zużycie c.w.u. na osobę",
        "Hot water per person",
        column=ListColumn(
            headings=("litry", "liters", "zużycie na osobę", "zużycie wody na osobę", "zużycie jednostkowe")
        ),
        shown=(Shown("nomogram", "main", 2), Shown("chapter", "demand")),
    )
    t_hot: float = water(
        q.T_HOT, demand.T_HOT, "Temperatura ciepłej wody", "Hot-water temperature", affects=Affects.SIMULATION
    )
    t_cold: float = water(
        q.T_COLD, demand.T_COLD, "Temperatura zimnej wody", "Cold-water temperature", affects=Affects.SIMULATION
    )
    target_share: float = declared(Share(0, 0.9), 0.5, "Docelowy udział", "Target share", affects=Affects.NOTHING)

    @cached_property
    def site(self) -> Site:
        return Site(self.year, self.tilt, self.azimuth)


@dataclass(frozen=True)
class NomogramCase(HotWaterCase):
    KIND = "nomogram"

    weather: str = with_default(HotWaterCase, "weather", "Kraków")
    tilt: float = with_default(HotWaterCase, "tilt", 30.0)
    collector: str = with_default(HotWaterCase, "collector", "FPC")
    residents: float = with_default(HotWaterCase, "residents", 4.0)
    area: float | None = area_input(4.0)
    efficiency: float = declared(
        q.EFFICIENCY,
        demand.SYSTEM_EFFICIENCY,
        "Sprawność instalacji c.w.u.",
        "Efficiency of the hot-water system",
        group="hot_water",
    )
    demand: float | None = declared(
        q.DEMAND,
        None,
        "Roczne zapotrzebowanie na ciepło",
        "Yearly heat demand",
        Text("Z liczby mieszkańców; można wpisać własne.", "From the residents; type your own to replace it."),
        shown=(Shown("nomogram", "main", 3),),
    )

    def __post_init__(self) -> None:
        self.check_collector()


KRAKOW_EXAMPLE = NomogramCase.parse({})
