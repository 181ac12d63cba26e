"""Version 1.0's names from `calc.economics.best_size`."""

from calc.audit.inputs.costs import Costs
from calc.audit.sizing.money import Size, SizeAppraiser
from calc.audit.sizing.sizes import Sizes
from calc.audit.sizing.trials import Trials
from calc.economics.project import Project
from calc.hot_water.methods import HotWaterSystem


def appraise(system: HotWaterSystem, method: str, costs: Costs, like: Project, area: float, tank: float) -> Size:
    """The NPV in zł of `area` m² and `tank` litres, which cost fixed + per_m2 · area + per_litre · tank.

    `like` gives the price, the running cost and the terms of finance.
    """
    shares = system.shares(method, area, tank)
    money = SizeAppraiser(system, Sizes(system.daily_kg, costs), like)
    return money.appraised(Trials.of_one(area, tank, shares.yearly, shares.pump_hours))
