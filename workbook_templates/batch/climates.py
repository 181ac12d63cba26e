"""Which climate a list was calculated on, and what the other built-in one does to its verdicts."""

from collections import Counter
from collections.abc import Sequence

from calc.audit.result import AuditResult
from calc.basics.text import Text, joined, rounded, same, shortened
from calc.weather.climates import CLIMATE_NAMES
from workbook_templates.batch.run import Outcome
from workbook_templates.filling.findings import unbroken
from workbook_templates.texts import catalogue


def climate_lines(outcomes: Sequence[Outcome]) -> Text:
    """Sentences for a summary's first page. They give the other climate's figures only where those were worked out."""
    words = catalogue("batch")["climates"]
    calculated = [(each.id, each.result) for each in outcomes if each.result]
    if not calculated:
        return same("")
    counts = Counter(result.climate for _, result in calculated)
    names = [(CLIMATE_NAMES[climate] if climate else words["file"]) + same(f" ({n})") for climate, n in counts.items()]
    lines = words["used"].format(climates=joined(names))
    for climate in CLIMATE_NAMES:
        compared = [(name, result) for name, result in calculated if _other_climate(result) == climate]
        if compared:
            lines += _on_climate(climate, compared)
    return unbroken(lines)


def _other_climate(result: AuditResult) -> str | None:
    return result.other_climate.climate if result.other_climate else None


def _on_climate(climate: str, compared: Sequence[tuple[str, AuditResult]]) -> Text:
    texts = catalogue("batch")
    words = texts["climates"]
    npvs = [(result.npv, result.other_climate.npv) for _, result in compared if result.other_climate]
    paying_there = sum(there >= 0 for _, there in npvs)
    lines = words["other"].format(climate=texts["common"][f"{climate}_on"], paying=paying_there, counted=len(npvs))
    paying_here = [(here, there) for here, there in npvs if here >= 0]
    if paying_here:
        npv, other_npv = map(sum, zip(*paying_here, strict=True))
        lines += words["npv"].format(npv=rounded(npv, 0), other_npv=rounded(other_npv, 0))
    turned = [name for name, result in compared if result.climates_disagree]
    return lines + (
        words["turned"].format(names=shortened(turned, 30, "… ({total})")) if turned else words["none_turned"]
    )
