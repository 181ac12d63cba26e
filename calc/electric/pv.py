"""The hourly output of photovoltaics on a roof, by pvlib's PVWatts models."""

import numpy as np
import pvlib

from calc.basics.calendar import Array
from calc.basics.text import same
from calc.hot_water.simulation.optics import shaded
from calc.inputs.kinds import Choice
from calc.solar.irradiance import GROUND_REFLECTANCE, PlaneIrradiance, cos_incidence, hdkr, under_horizon
from calc.solar.site import Site, cached_by_site

MODULE_W_M2 = 215.0  # assumed
# These four are the defaults of PVWatts 8 for a standard module.
LOSSES = 0.1408  # dirt, shade, mismatch, wiring and outages
POWER_PER_K = -0.0037
INVERTER_EFFICIENCY = 0.96
DC_TO_AC = 1.15
PV_SKY = Choice({"perez": same("Perez"), "hdkr": same("HDKR")})


def pv_output(site: Site, sky: str = "perez", rows: int = 1, pitch: float = 2.5, losses: float = LOSSES) -> Array:
    """The AC kWh of each hour from 1 kWp. "hdkr" is the collectors' own sky, so a comparison with them takes that.

    Rows lose the light that collectors would, and no more: a partly shaded string's further loss is left out.
    """
    return _output(site, sky, rows, pitch, losses)


@cached_by_site(most=64)
def _output(site: Site, sky: str, rows: int, pitch: float, losses: float) -> Array:
    weather = site.weather
    plane = shaded({"perez": perez, "hdkr": hdkr}[sky](site), weather.sun, site.tilt, site.azimuth, rows, pitch)
    t_cell = pvlib.temperature.faiman(plane.beam + plane.sky + plane.ground, weather.t_air, weather.wind)
    direct = pvlib.pvsystem.pvwatts_dc(_through_glass(plane, site.tilt), t_cell, 1.0, POWER_PER_K) * (1 - losses)
    hours = pvlib.inverter.pvwatts(direct, 1 / DC_TO_AC / INVERTER_EFFICIENCY, INVERTER_EFFICIENCY)
    hours.setflags(write=False)  # every caller gets this same array
    return hours


def _through_glass(plane: PlaneIrradiance, tilt: float) -> Array:
    """Diffuse light is reflected too, as a beam would be at Brandemuehl and Beckman's equivalent angles."""
    beam = np.degrees(np.arccos(plane.cos_incidence))
    sky = 59.7 - 0.1388 * tilt + 0.001497 * tilt**2
    ground = 90 - 0.5788 * tilt + 0.002693 * tilt**2
    passed = pvlib.iam.physical
    return plane.beam * passed(beam) + plane.sky * passed(sky) + plane.ground * passed(ground)


def perez(site: Site) -> PlaneIrradiance:
    """The sky of Perez et al. 1990 in W/m². Unlike in `hdkr`, circumsolar light counts as diffuse, as in PVWatts."""
    weather, sun, cosine = site.weather, site.weather.sun, cos_incidence(site)
    air_mass = pvlib.atmosphere.get_relative_airmass(sun.zenith)
    with np.errstate(invalid="ignore", divide="ignore"):
        sky = pvlib.irradiance.perez(
            site.tilt,
            site.azimuth + 180,
            weather.dhi,
            weather.dni,
            sun.extraterrestrial,
            sun.zenith,
            sun.azimuth,
            air_mass,
        )
    ground = pvlib.irradiance.get_ground_diffuse(site.tilt, weather.ghi, GROUND_REFLECTANCE)
    return under_horizon(site, PlaneIrradiance(weather.dni * cosine, np.nan_to_num(sky), ground, cosine))
