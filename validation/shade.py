"""Rows and the horizon beside pvlib's and SAM's own shading: the share of a year's irradiation that each takes away.

python -m validation.shade
"""

from dataclasses import dataclass, replace

import numpy as np
from pvlib.bifacial import infinite_sheds
from pvlib.bifacial.utils import vf_row_sky_2d

from calc.hot_water.simulation.optics import shaded
from calc.solar.horizon import POINTS, Horizon, horizon_of
from calc.solar.irradiance import GROUND_REFLECTANCE, hdkr, horizon_loss, on_plane
from calc.solar.site import Site
from calc.weather.lookup import load_weather
from validation.pv import sam_model

YEARS = ("Toruń (current)", "Kraków (ministry)")
ROWS = ((45, 0, 2.5), (30, 0, 2.0), (45, 45, 1.5), (60, -30, 3.0))  # tilt, azimuth and pitch
SKYLINES = ((45, 0, "10"), (45, 0, "SE=15; S=25"), (30, 90, "SW=20; W=30; NW=20"), (60, -30, "20"))
WALLS = ((45, 15), (45, 25), (30, 35))  # tilt, and the height of a long wall to the south
_MANY_ROWS = 1000


@dataclass(frozen=True)
class Losses:
    case: str
    ours: float
    theirs: float


def rows_by_pvlib(weather: str, tilt: float, azimuth: float, pitch: float) -> Losses:
    """A row amid many, by pvlib's infinite sheds under its Hay-Davies sky."""
    site = Site(load_weather(weather), tilt, azimuth)
    year, sun = site.weather, site.weather.sun

    def sheds(spacing: float) -> float:
        plane = infinite_sheds.get_irradiance_poa(
            *(tilt, azimuth + 180, sun.zenith, sun.azimuth),
            gcr=1 / spacing,
            height=0.5,
            pitch=spacing,
            ghi=year.ghi,
            dhi=year.dhi,
            dni=year.dni,
            albedo=GROUND_REFLECTANCE,
            model="haydavies",
            dni_extra=sun.extraterrestrial,
        )
        return float(np.nansum(plane["poa_global"]))

    field = shaded(hdkr(site), sun, tilt, azimuth, _MANY_ROWS, pitch)
    ours = 1 - (field.beam + field.sky + field.ground).sum() / on_plane(site, "hdkr").sum()
    return Losses(f"Rows: tilt {tilt}°, azimuth {azimuth}°, pitch {pitch}", ours, 1 - sheds(pitch) / sheds(1000))


def beam_by_sam(weather: str, tilt: float, azimuth: float, horizon: str) -> Losses:
    """The direct beam that a skyline hides, by PVWatts' table of shade over the sun's height and bearing."""
    site = Site(load_weather(weather), tilt, azimuth, horizon_of(horizon))
    bearings, heights = np.arange(0.0, 361.0), np.arange(0.0, 90.5, 0.5)
    skyline = np.interp(bearings, np.arange(0, 361, 45), [*site.horizon.heights, site.horizon.heights[0]])
    table = [[0.0, *bearings], *([height, *(100.0 * (height < skyline))] for height in heights)]
    model = sam_model(site)
    model.Shading.assign({"shading_azal": table, "shading_en_azal": 1})
    model.execute()
    beam = site.weather.dni * np.cos(np.radians(model.Outputs.aoi)).clip(0)
    hidden_by_sam = (beam * (1 - np.array(model.Outputs.shad_beam_factor))).sum()

    open_site = Site(site.weather, tilt, azimuth)
    hidden = site.weather.dni * hdkr(open_site).cos_incidence * (1 - site.horizon.shows_sun(site.weather.sun))
    whole = on_plane(open_site, "hdkr").sum()
    return Losses(f"Beam: tilt {tilt}°, azimuth {azimuth}°, `{horizon}`", hidden.sum() / whole, hidden_by_sam / whole)


def wall_by_pvlib(weather: str, tilt: float, height: float) -> Losses:
    """Beam and sky behind an endless wall. To pvlib it is the row ahead, as seen from the foot of the one behind."""
    site = Site(load_weather(weather), tilt)
    sun, plane = site.weather.sun, hdkr(site)
    slope, rise = np.radians(tilt), np.tan(np.radians(height))
    pitch = np.cos(slope) + np.sin(slope) / rise
    sky_seen = vf_row_sky_2d(tilt, 1 / pitch, 0.0) / ((1 + np.cos(slope)) / 2)
    sun_seen = np.tan(np.radians(90 - sun.zenith)) >= rise * np.cos(np.radians(sun.azimuth - 180))
    theirs = 1 - (plane.beam * sun_seen + plane.sky * sky_seen + plane.ground).sum() / on_plane(site, "hdkr").sum()

    off_south = np.radians(45 * np.arange(len(POINTS)) - 180)
    at_points = np.degrees(np.arctan(rise * np.cos(off_south).clip(0)))
    ours = horizon_loss(replace(site, horizon=Horizon(tuple(at_points.tolist()))))
    return Losses(f"A wall {height}° high to the south: tilt {tilt}°", ours, float(theirs))


def comparisons(weather: str) -> list[Losses]:
    return [
        *(rows_by_pvlib(weather, *case) for case in ROWS),
        *(beam_by_sam(weather, *case) for case in SKYLINES),
        *(wall_by_pvlib(weather, *case) for case in WALLS),
    ]


if __name__ == "__main__":
    print(f"| Case | {' | '.join(YEARS)} |\n|{'---|' * (len(YEARS) + 1)}")
    for years in zip(*map(comparisons, YEARS), strict=True):
        cells = " | ".join(f"{each.ours:.1%}, {each.theirs:.1%}" for each in years)
        print(f"| {years[0].case} | {cells} |")
