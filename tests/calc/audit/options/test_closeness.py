"""The limits of a verdict feed back to a tie, and a near tie is called one."""

import random
from dataclasses import replace

import pytest

from calc.audit.case import RECOMMENDED, AuditCase
from calc.audit.options import closeness
from calc.audit.options.comparison import compare
from calc.audit.options.verdict import limits, verdict
from tests.support import at_the_same_sizes


def random_comparison(seed):
    draw = random.Random(seed)
    people = draw.choice([40, 120, 250])
    typed = {"residents": people, "area": 0.6 * people, "investment": people * draw.uniform(1000, 1800)}
    typed |= {"roof_area": 3.5 * people, "heat_price": draw.uniform(130, 230), "vat": draw.choice([0, 0.08])}
    typed |= {"export_rule": draw.choice(["paid", "offset"]), "option_subsidy": draw.choice([0, 0.2])}
    typed |= {"source": "electricity" if seed == 3 else "district"}
    return compare(AuditCase.parse(RECOMMENDED | typed))


def lead(comparison, key, over):
    return comparison.options[key].npv - (comparison.options[over].npv if over else 0)


@pytest.mark.parametrize("seed", range(5))
def test_each_limit_feeds_back_to_a_tie_in_the_hourly_runs(seed):
    comparison = random_comparison(seed)
    case, best = comparison.case, comparison.options[comparison.best]
    turn = closeness.turning_investment(comparison)
    keys = best.technology.cost_keys(best.equipment)
    dearer = at_the_same_sizes(comparison, **{key: getattr(case, key) * turn.limit / best.investment for key in keys})
    assert dearer.options[best.key].investment == pytest.approx(turn.limit) and turn.limit > best.investment
    assert lead(dearer, best.key, turn.winner) == pytest.approx(0, abs=0.01)
    assert dearer.options[best.key].npv >= max(option.npv for option in dearer.options.values()) - 0.01

    turns = [("heat_price", turn) for turn in closeness.turning_heat_prices(comparison) if turn]
    turns += [("electricity_price", turn) for turn in closeness.turning_power_prices(comparison) if turn]
    assert turns and len(limits(comparison)) >= 1 + len(turns)
    for key, turn in turns:
        there = at_the_same_sizes(comparison, **{key: turn.limit})
        assert lead(there, best.key, turn.winner) == pytest.approx(0, abs=0.002 * best.investment), key


def test_a_near_tie_names_the_cheaper_option_and_the_highest_npv_still_wins():
    comparison = random_comparison(0)
    best = comparison.options[comparison.best]
    assert best.key != "pv_only"

    def with_rival(npv, investment):
        far_behind = {key: replace(option, npv=-1.0) for key, option in comparison.options.items()}
        rival = replace(comparison.options["pv_only"], npv=npv, investment=investment)
        return replace(comparison, options=far_behind | {best.key: best, "pv_only": rival})

    tie = with_rival(best.npv - 139, best.investment - 38_000)
    assert tie.best == best.key
    assert 'whose NPV is 139 zł lower. "PV for the common parts" is the cheaper, by 38,000 zł' in verdict(tie).en
    assert f'"{best.technology.name.en}" is the cheaper' in verdict(with_rival(best.npv - 139, best.investment + 10)).en
    assert "tie" not in verdict(with_rival(best.npv - 0.031 * best.investment, 1000)).en
