"""An audit's variants as rows, and the advice on size. They are dear, so only a template's use makes them."""

from calc.audit.case import AuditCase
from calc.audit.sizing.variants import Variant, ranked_variants
from calc.basics.text import Text, rounded
from workbook_templates.filling.spelling import unbroken
from workbook_templates.filling.weighed_rows import DASH, WeighedRow, for_latest_case
from workbook_templates.texts import catalogue


def variants(case: AuditCase) -> list[WeighedRow]:
    """The rows of the workbook's Variants sheet."""
    return [_row(variant) for variant in _distinct_variants(case)]


def best_size_words(case: AuditCase) -> Text:
    """The advice: to build the variant with the highest NPV, or not to build."""
    paying = [variant for variant in _distinct_variants(case) if variant.fits_roof and variant.npv > 0]
    if not paying:
        return _words("do_not_build")
    best = max(paying, key=lambda variant: variant.npv)
    return unbroken(_words("build", npv=rounded(best.npv, 0), area=rounded(best.area, 1), tank=rounded(best.tank, 0)))


@for_latest_case
def _distinct_variants(case: AuditCase) -> list[Variant]:
    """The ranked variants, without a best size that only repeats the audited one."""
    audited_size = (case.field_m2, case.value_used("tank"))

    def is_repeat(variant: Variant) -> bool:
        return variant.kind == "best" and (variant.area, variant.tank) == audited_size

    return [variant for variant in ranked_variants(case) if not is_repeat(variant)]


def _row(variant: Variant) -> WeighedRow:
    return WeighedRow(
        name=_name(variant),
        area=variant.area,
        tank=variant.tank,
        coverage=variant.coverage,
        investment=variant.investment,
        saving=variant.saving,
        spbt=DASH if variant.spbt is None else variant.spbt,
        npv=variant.npv if variant.fits_roof else _words("no_room"),
    )


def _name(variant: Variant) -> Text:
    if variant.multiple is None:
        return _words(variant.kind)
    return _words(variant.kind, times=float(variant.multiple.tank))


def _words(key: str, **figures: object) -> Text:
    return catalogue("audit")["variants"][key].format(**figures)
