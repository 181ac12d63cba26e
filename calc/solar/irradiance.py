"""Hourly irradiance on a tilted plane and on a collector's absorber, in W/m²."""

import math
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np
import pvlib

from calc.basics.calendar import Array
from calc.basics.text import Text, same
from calc.inputs.kinds import Choice
from calc.solar.collectors import Collector, IncidenceTable
from calc.solar.horizon import visible_sky
from calc.solar.site import Site, cached_by_site
from calc.weather.model import WeatherYear

GROUND_REFLECTANCE = 0.2
SKY = Choice({"ministry": Text("ministerialny", "Ministry"), "hdkr": same("HDKR")})
_LOWEST_COS_ZENITH = 0.01745  # 89°, as in pvlib
_GRAZING = 1e-12  # stands for cos θ = 0 in a divisor; there is no beam then


@dataclass(frozen=True, eq=False)
class PlaneIrradiance:
    beam: Array  # with the circumsolar part
    sky: Array
    ground: Array
    cos_incidence: Array  # zero when the sun is behind the plane


@dataclass(frozen=True, eq=False)
class _SkyParts:
    """The factors of `hdkr` that are the same for every plane, in W/m²."""

    facing_sun: Array
    isotropic: Array
    horizon: Array


# A list of buildings has many planes under few skies. Each entry goes when its weather does.
_SKY_PARTS: WeakKeyDictionary[WeatherYear, _SkyParts] = WeakKeyDictionary()


def _sky_parts(weather: WeatherYear) -> _SkyParts:
    if weather not in _SKY_PARTS:
        sun = weather.sun
        circumsolar = weather.dhi * weather.dni / sun.extraterrestrial
        level_beam = np.maximum(weather.dni * sun.cos_zenith, 0)
        beam_share = np.divide(level_beam, weather.ghi, out=np.zeros_like(level_beam), where=weather.ghi > 0)
        _SKY_PARTS[weather] = _SkyParts(
            facing_sun=weather.dni + circumsolar / np.maximum(sun.cos_zenith, _LOWEST_COS_ZENITH),
            isotropic=weather.dhi - circumsolar,
            horizon=(weather.dhi - circumsolar) * np.sqrt(beam_share),
        )
    return _SKY_PARTS[weather]


def cos_incidence(site: Site) -> Array:
    """cos θ between the sun and the plane's normal; zero when the sun is behind the plane."""
    sun, tilt, azimuth = site.weather.sun, math.radians(site.tilt), math.radians(site.azimuth)
    southward, westward = sun.southward_and_westward
    level = math.sin(tilt) * math.cos(azimuth) * southward + math.sin(tilt) * math.sin(azimuth) * westward
    return (level + math.cos(tilt) * sun.cos_zenith).clip(0.0, 1.0)


def hdkr(site: Site) -> PlaneIrradiance:
    """The Hay-Davies-Klucher-Reindl sky in W/m², with circumsolar light counted as beam, as in [1].

    With Ai = DNI / extraterrestrial, the tilt β, and Rb = cos θ / cos(zenith):

        beam   = DNI · cos θ + DHI · Ai · Rb
        sky    = DHI · (1 - Ai) · (1 + cos β)/2 · (1 + √(horizontal beam / GHI) · sin³(β/2))
        ground = 0.2 · GHI · (1 - cos β)/2
    """
    parts, cosine, tilt = _sky_parts(site.weather), cos_incidence(site), math.radians(site.tilt)
    sky_view = (1 + math.cos(tilt)) / 2
    unshaded = PlaneIrradiance(
        beam=parts.facing_sun * cosine,
        sky=sky_view * (parts.isotropic + math.sin(tilt / 2) ** 3 * parts.horizon),
        ground=GROUND_REFLECTANCE * (1 - sky_view) * site.weather.ghi,
        cos_incidence=cosine,
    )
    return under_horizon(site, unshaded)


def under_horizon(site: Site, plane: PlaneIrradiance) -> PlaneIrradiance:
    """Take away the beam of a hidden sun, and the hidden sky. What hides the ground reflects as the ground would."""
    if site.horizon.is_open:
        return plane
    beam = plane.beam * site.horizon.shows_sun(site.weather.sun)
    sky = plane.sky * visible_sky(site.horizon, site.tilt, site.azimuth)
    return replace(plane, beam=beam, sky=sky)


def horizon_loss(site: Site) -> float:
    """The share of the plane's yearly irradiation that the horizon takes away."""
    unshaded = on_plane(Site(site.weather, site.tilt, site.azimuth), "hdkr").sum()
    return float(1 - on_plane(site, "hdkr").sum() / unshaded) if unshaded else 0.0


@cached_by_site(most=256)
def on_plane(site: Site, sky: str) -> Array:
    """S in W/m²: the Ministry's DHI + DNI · cos θ, with the whole sky and no ground term, or the sum of `hdkr`."""
    if sky == "ministry":
        cosine = cos_incidence(site)
        unshaded = PlaneIrradiance(site.weather.dni * cosine, site.weather.dhi, np.zeros_like(cosine), cosine)
        plane = under_horizon(site, unshaded)
    else:
        plane = hdkr(site)
    return plane.beam + plane.sky + plane.ground


@cached_by_site(most=256)
def on_absorber(site: Site, collector: Collector) -> Array:
    """G of the share-of-demand method: HDKR weighted by the incidence modifiers."""
    return weighted(site, collector, hdkr(site))


def weighted(site: Site, collector: Collector, plane: PlaneIrradiance) -> Array:
    """G = K · beam + Kd · diffuse, in W/m² of absorber [1].

    A flat plate's diffuse light is sky + ground. Tubes see all round: π · Fcs · (sky + ground + roof).
    """
    diffuse = plane.sky + plane.ground
    if tubes := collector.tubes:
        from_roof = tubes.roof_reflectance * (1 + np.cos(np.radians(site.tilt))) / 2 * _on_roof(site)
        diffuse = np.pi * tubes.sky_view * (diffuse + from_roof)
    return _beam_modifier(site, collector, plane) * plane.beam + collector.kd * diffuse


def _on_roof(site: Site) -> Array:
    """Global irradiance on the level roof behind tubes, which lies under the same horizon."""
    if site.horizon.is_open:
        return site.weather.ghi
    return on_plane(replace(site, tilt=0.0), "hdkr")


def _beam_modifier(site: Site, collector: Collector, plane: PlaneIrradiance) -> Array:
    """K(θ) from b0 or a table; K(θT)·K(θL) for tubes and for tables on two axes."""
    normal = plane.cos_incidence
    if tubes := collector.tubes:
        tan_transversal = _across_slope(site) / np.maximum(normal, _GRAZING)
        return np.minimum(np.sqrt(1 + tan_transversal**2), tubes.pitch_m / tubes.diameter_m)
    if not collector.incidence and not collector.transversal:
        # `on_one_axis` without the way round through the angle.
        return np.maximum(1 + collector.b0 - collector.b0 / np.maximum(normal, _GRAZING), 0.0)
    modifier, lit = np.zeros_like(normal), plane.beam != 0
    if collector.transversal:
        transversal, longitudinal = _projected_angles(_across_slope(site)[lit], normal[lit])
        modifier[lit] = _from_table(collector.transversal, transversal) * on_one_axis(collector, longitudinal)
    else:
        modifier[lit] = on_one_axis(collector, np.degrees(np.arccos(normal[lit])))
    return modifier


def on_one_axis(collector: Collector, angle: Array) -> Array:
    """K at an incidence angle in degrees: from the collector's table, or ASHRAE's 1 - b0 · (1/cos θ - 1), at least 0.

    At 60°, 1 - 0.1 · (2 - 1) = 0.9.

    >>> on_one_axis(Collector("plate", 0.8, 3.5, 0.015, b0=0.1), np.array([0.0, 60.0, 90.0])).round(3).tolist()
    [1.0, 0.9, 0.0]
    """
    return _from_table(collector.incidence, angle) if collector.incidence else pvlib.iam.ashrae(angle, collector.b0)


def _from_table(table: IncidenceTable, angle: Array) -> Array:
    return np.interp(angle, [point[0] for point in table], [point[1] for point in table])


def _across_slope(site: Site) -> Array:
    """The part of the unit vector to the sun that runs along the plane's level edge."""
    (southward, westward), azimuth = site.weather.sun.southward_and_westward, math.radians(site.azimuth)
    return np.abs(math.cos(azimuth) * westward - math.sin(azimuth) * southward)


def _projected_angles(across: Array, normal: Array) -> tuple[Array, Array]:
    """Incidence seen across the slope and along it, in degrees."""
    along = np.sqrt(np.maximum(1 - across**2 - normal**2, 0))
    return np.degrees(np.arctan2(across, normal)), np.degrees(np.arctan2(along, normal))
