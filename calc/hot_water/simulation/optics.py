"""Irradiance on a field of rows, weighted by the incidence modifiers."""

from dataclasses import replace

import numpy as np
from pvlib.bifacial.utils import vf_row_ground_2d_integ, vf_row_sky_2d_integ
from pvlib.shading import shaded_fraction1d

from calc.basics.calendar import Array
from calc.solar.collectors import Collector
from calc.solar.irradiance import PlaneIrradiance, hdkr, on_absorber, weighted
from calc.solar.roof import share_behind
from calc.solar.site import Site, cached_by_site
from calc.weather.sun import SunPath


def on_field(site: Site, collector: Collector, rows: int, pitch: float) -> Array:
    """The mean over all rows, in W/m²."""
    if rows == 1:
        return on_absorber(site, collector)
    return on_absorber(site, collector) - share_behind(rows) * _lost_behind(site, collector, pitch)


@cached_by_site(most=64)
def _lost_behind(site: Site, collector: Collector, pitch: float) -> Array:
    """What a row behind another gets less than the front one. Of two rows that is one, so it is twice their loss."""
    two_rows = shaded(hdkr(site), site.weather.sun, site.tilt, site.azimuth, 2, pitch)
    return 2 * (on_absorber(site, collector) - weighted(site, collector, two_rows))


def shaded(
    plane: PlaneIrradiance, sun: SunPath, tilt: float, azimuth: float, rows: int, pitch: float
) -> PlaneIrradiance:
    """Long rows on level ground, `pitch` collector lengths apart. The front row is not shaded."""
    if rows == 1 or tilt < 1:
        return plane
    behind, cos_tilt = share_behind(rows), np.cos(np.radians(tilt))
    in_shade = shaded_fraction1d(sun.zenith, sun.azimuth, azimuth + 90, tilt, collector_width=1, pitch=pitch)
    sky_seen = vf_row_sky_2d_integ(tilt, 1 / pitch) / ((1 + cos_tilt) / 2)
    ground_seen = vf_row_ground_2d_integ(tilt, 1 / pitch) / ((1 - cos_tilt) / 2)
    return replace(
        plane,
        beam=plane.beam * (1 - behind * np.nan_to_num(in_shade)),
        sky=plane.sky * (1 - behind * (1 - sky_seen)),
        ground=plane.ground * (1 - behind * (1 - ground_seen)),
    )
