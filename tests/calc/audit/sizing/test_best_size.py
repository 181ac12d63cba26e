import random
from functools import cache
from itertools import product

import numpy as np
import pytest

from calc.audit.case import TORUN_EXAMPLE
from calc.audit.inputs.costs import Costs
from calc.audit.sizing.best_size import best_size
from calc.economics.project import Finance, Project
from calc.hot_water.methods import HotWaterSystem
from calc.hot_water.simulation.plant import Plant
from calc.hot_water.simulation.run import Water
from calc.solar.collectors import ETCHP, FPC
from calc.solar.site import Site
from helioaudit_compat.retired.sizing import appraise
from xl_addin import udfs


def building(seed):
    """Every fourth has a free store, and every fifth a grant above its net cost."""
    draw = random.Random(seed)
    site = Site(TORUN_EXAMPLE.site.weather, draw.choice([30, 45, 60]), draw.choice([0, -45]))
    litres = 150 * 100 ** draw.random()
    plant = Plant(
        pipe_fixed_loss=draw.choice([0, 5, 5, 20]),
        profile=draw.choice(["flats", "house", "daytime"]),
        store=draw.choice(["layered", "layered", "mixed"]),
    )
    collector = draw.choice([FPC, ETCHP])
    system = HotWaterSystem(site, collector, Water(litres, circulation=draw.choice([0, 0, 0.4])), plant)
    grant, vat = (1.05, 0.23) if seed % 5 == 4 else (draw.choice([0, 0, 0.4]), 0)
    per_litre = 0 if seed % 4 == 3 else draw.uniform(1, 12)
    costs = Costs(litres * draw.uniform(0, 5), draw.uniform(500, 2500), per_litre, grant, 1.1)
    return system, costs, Project(0, 0, draw.uniform(70, 300), draw.choice([0, 200]), 0, 0, Finance(vat=vat))


def best_of_a_grid(system, method, costs, like):
    """A grid over 0.001 to 1 m² a daily litre and 0.1 to 50 days, then finer ones round its best point."""

    @cache
    def npv(point):
        area, tank = system.daily_kg * np.exp(np.array(point) / 100)
        return appraise(system, method, costs, like, area, system.daily_kg if method == "share" else tank).npv

    # In hundredths of a natural logarithm.
    best = max(product(range(-700, 1, 100), range(-230, 401, 125)), key=npv)
    for step in (50, 20, 5):
        centre = None
        while best != centre:
            centre, around = best, product((0, -step, step, -2 * step, 2 * step), repeat=2)
            best = max(((max(centre[0] + a, -700), min(max(centre[1] + t, -230), 460)) for a, t in around), key=npv)
    return npv(best)


@pytest.mark.parametrize("method", ["simulation", "hourly", "share"])
@pytest.mark.parametrize("seed", [*range(8), 133, 235, 262])  # the last three have two peaks or a flat ridge
def test_the_best_size_is_within_half_a_percent_of_a_fine_grid(method, seed):
    system, costs, like = building(seed)
    found, grid = best_size(system, method, costs, like), best_of_a_grid(system, method, costs, like)
    assert found.npv >= grid - 0.005 * abs(grid)


def test_a_large_field_is_found_where_the_pipes_lose_all_that_a_usual_one_gives():
    site = Site(TORUN_EXAMPLE.site.weather, 45, 0)
    system = HotWaterSystem(site, FPC, Water(40), Plant(pipe_fixed_loss=20))
    costs, like = Costs(500, 500, 5, 0.85, 1.1), Project(0, 0, 300, 0, 0, 0, Finance())
    found, grid = best_size(system, "simulation", costs, like), best_of_a_grid(system, "simulation", costs, like)
    assert found.area > 0
    assert found.npv >= grid - 0.01 * abs(grid)


def test_the_simulation_is_run_few_times(monkeypatch):
    runs, shares = [], HotWaterSystem.shares
    monkeypatch.setattr(HotWaterSystem, "shares", lambda *arguments: runs.append(1) or shares(*arguments))
    for seed in range(10):
        system, costs, like = building(seed)
        best_size(system, "simulation", costs, like)
    assert 6 <= len(runs) / 10 <= 25


def test_a_size_has_the_npv_of_its_own_cash_flows():
    system, costs, like = building(4)
    size = appraise(system, "simulation", costs, like, 20, 900)
    investment = costs.fixed + 20 * costs.per_m2 + 900 * costs.per_litre
    heat, pump = size.share * system.demand_gj, 5 * 20 * size.pump_hours / 1000 * 1.1
    whole = Project(investment, heat, like.price, like.running_cost, pump, 1.05 * investment, like.finance)
    assert size.npv == pytest.approx(whole.npv)


def test_a_cheap_store_may_hold_more_than_two_days():
    assert udfs.BEST_SIZE(1200, 5000, 700, 250, tank_cost=0.5)[2][1] > 2 * 1200


@pytest.mark.parametrize("method", ["simulation", "hourly", "share"])
def test_where_nothing_pays_only_the_fixed_cost_is_left(method):
    like = Project(0, 0, 20, 0, 0, 0, Finance(maintenance=0, replacement=0))
    size = best_size(building(0)[0], method, Costs(8000, 5000, 10, 0, 1.1), like)
    assert (size.area, size.npv) == (0, -8000)


def test_a_fixed_pipe_loss_lowers_the_best_npv():
    assert udfs.BEST_SIZE(300, 1000, 700, 250, pipe_fixed_loss=10)[3][1] < udfs.BEST_SIZE(300, 1000, 700, 250)[3][1]


def test_the_area_and_its_cost_may_be_gross():
    # A module of the flat plate has 2.04 m² gross to 1.88 m² of absorber.
    gross = udfs.BEST_SIZE(1200, 5000, 700, 130, basis="gross", lang="en")
    absorber = udfs.BEST_SIZE(1200, 5000, 700 * 2.04 / 1.88, 130)
    assert gross[1][:2] == ["Gross area", pytest.approx(absorber[1][1] * 2.04 / 1.88, rel=0.04)]
    assert gross[3][1] == pytest.approx(absorber[3][1], rel=0.002)
