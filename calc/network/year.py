"""What a field of a given size delivers to a network in a year."""

from dataclasses import dataclass

import numpy as np

from calc.basics.calendar import DAYS, Array
from calc.hot_water.simulation.optics import on_field
from calc.network.load import Network
from calc.solar.collectors import Collector
from calc.solar.site import Site

# The collector of the FHW plant in Graz: certificate SP SC0843-14, as the SunPeek project records it.
_MODIFIERS = (1, 1, 0.99, 0.97, 0.94, 0.9, 0.82, 0.65, 0.32, 0)
LARGE_FLAT_PLATE = Collector(
    "HTHEATstore 35/10",
    0.745,
    2.067,
    0.009,
    reference="gross",
    kd=0.93,
    capacity=7.313,
    incidence=tuple(zip(range(0, 91, 10), _MODIFIERS, strict=True)),
)
# Assumed, per m² of the field.
PIPE_LOSS_W_K = 0.15
PIPE_CAPACITY_KJ_K = 3.0
USABLE_STORE_J_M3_K = 0.9 * 4.1e6
_GJ_A_DAY_IN_W = 1e9 / 86_400
_UNLIMITED_LOAD_W_M2 = 1e9


@dataclass(frozen=True)
class FieldYear:
    """Each day's GJ, and what the store holds at the year's end."""

    collected: Array
    delivered: Array
    dumped: Array
    store_loss: Array
    stored_at_end: float


@dataclass(frozen=True)
class SolarField:
    """Rows of collectors on level ground, of any area. Areas are gross."""

    site: Site
    collector: Collector = LARGE_FLAT_PLATE
    rows: int = 20
    row_pitch: float = 2.2  # in collector lengths

    def year(self, network: Network, area: float, store_m3: float) -> FieldYear:
        if not area:
            return self._run(network, np.zeros(DAYS), 0.0, 0.0)
        load_w_m2 = network.daily_gj(self.site.weather) * _GJ_A_DAY_IN_W / area
        return self._run(network, load_w_m2, area, store_m3 / area)

    def unlimited_gj_m2(self, network: Network) -> float:
        """The yield at the network's temperatures, if it could take all the heat."""
        return float(self._run(network, np.full(DAYS, _UNLIMITED_LOAD_W_M2), 1.0, 0.0).delivered.sum())

    def _run(self, network: Network, load_w_m2: Array, area: float, store_m3_m2: float) -> FieldYear:
        from calc.network import kernel  # numba loads only when it is needed

        weather, collector = self.site.weather, self.collector.referred_to("gross")
        flows = kernel.run_year(
            collector.eta0 * on_field(self.site, self.collector, self.rows, self.row_pitch),
            np.array(weather.t_air),
            load_w_m2,
            *network.daily_temperatures(weather),
            collector.a1 + PIPE_LOSS_W_K,
            float(collector.a2),
            1000 * (collector.capacity + PIPE_CAPACITY_KJ_K),
            USABLE_STORE_J_M3_K * store_m3_m2,
        )
        collected, delivered, dumped, store_loss, stored = flows * area / 1e9
        return FieldYear(collected, delivered, dumped, store_loss, float(stored[-1]))
