"""Which climate a list was calculated on, and what the other built-in one does to its verdicts."""

from collections import Counter
from collections.abc import Sequence

from calc.audit.result import AuditResult
from calc.basics.text import Text, joined, rounded, same, shortened
from calc.weather.climates import CLIMATE_NAMES
from workbook_templates.batch.run import Outcome
from workbook_templates.filling.spelling import unbroken
from workbook_templates.texts import catalogue


def climate_lines(outcomes: Sequence[Outcome]) -> Text:
    """Word the climates for a summary's first page, with the other one's figures where those were worked out."""
    words = catalogue("batch")["climates"]
    calculated = [(each.id, each.result) for each in outcomes if each.result]
    if not calculated:
        return same("")
    counted_names = []
    for climate, count in Counter(result.climate for _, result in calculated).items():
        climate_name = CLIMATE_NAMES[climate] if climate else words["file"]
        counted_names.append(climate_name + same(f" ({count})"))
    lines = words["used"].format(climates=joined(counted_names))
    for climate in CLIMATE_NAMES:
        compared = [(name, result) for name, result in calculated if _other_climate(result) == climate]
        if compared:
            lines += _on_climate(climate, compared)
    return unbroken(lines)


def _other_climate(result: AuditResult) -> str | None:
    return result.other_climate.climate if result.other_climate else None


def _on_climate(climate: str, compared: Sequence[tuple[str, AuditResult]]) -> Text:
    """Say how many buildings pay on the other climate, what those that pay now gain there, and which verdicts turn."""
    texts = catalogue("batch")
    words = texts["climates"]
    npvs = [(result.npv, result.other_climate.npv) for _, result in compared if result.other_climate]
    paying_there = sum(there >= 0 for _, there in npvs)
    lines = words["other"].format(climate=texts["common"][f"{climate}_on"], paying=paying_there, counted=len(npvs))
    paying_here = [(here, there) for here, there in npvs if here >= 0]
    if paying_here:
        npv = sum(here for here, _ in paying_here)
        other_npv = sum(there for _, there in paying_here)
        lines += words["npv"].format(npv=rounded(npv, 0), other_npv=rounded(other_npv, 0))
    turned = [name for name, result in compared if result.climates_disagree]
    if not turned:
        return lines + words["none_turned"]
    return lines + words["turned"].format(names=shortened(turned, 30, "… ({total})"))
