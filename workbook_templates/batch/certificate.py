"""Whether a list's savings together reach a white certificate."""

from collections.abc import Sequence

from calc.audit.card import white_certificate
from calc.basics.text import Text
from workbook_templates.batch.run import Outcome


def certificate_line(outcomes: Sequence[Outcome], screening: bool = False) -> Text:
    """Word the list's saving against the threshold. A screening counts only the systems worth building."""
    counted = [each for each in outcomes if not each.screened or each.screened.build]
    return white_certificate((each.result for each in counted if each.result), screening)
