"""The rows of a list that are no buildings, in a few lines for the summary's remarks."""

from collections import defaultdict
from collections.abc import Sequence

from calc.basics.text import Text, joined, same
from calc.buildings.account import LeftOut
from calc.tables.sheet import place

LEFT_OUT = Text("Pominięte wiersze", "Rows left out")
_MOST_QUOTED = 12  # rows of one kind on one sheet
_LONGEST_QUOTE = 60
_IN_SHEET = Text("Arkusz „{sheet}”, ", 'Sheet "{sheet}", ')
_MORE = Text("… pozostałe ({count}) pokaże helioaudit check --out", "… helioaudit check --out shows the other {count}")


def left_out_remarks(left_out: Sequence[LeftOut]) -> list[Text]:
    """Give a remark for each kind of row on each sheet: the count, and the first rows as they were typed."""
    groups: dict[tuple[str, Text], list[LeftOut]] = defaultdict(list)
    for each in left_out:
        groups[each.sheet, each.kind].append(each)
    return [_remark(sheet, kind, rows) for (sheet, kind), rows in groups.items()]


def _remark(sheet: str, kind: Text, group: Sequence[LeftOut]) -> Text:
    heading = kind + same(f" ({sum(each.rows for each in group)})")
    if sheet:
        heading = _IN_SHEET.format(sheet=sheet) + heading
    lines = [heading, *map(_quoted, group[:_MOST_QUOTED])]
    if len(group) > _MOST_QUOTED:
        lines.append(_MORE.format(count=sum(each.rows for each in group[_MOST_QUOTED:])))
    return joined(lines, "\n")


def _quoted(left_out: LeftOut) -> Text:
    words = " ".join(left_out.text.split())
    if len(words) > _LONGEST_QUOTE:
        words = words[:_LONGEST_QUOTE] + "…"
    return place(left_out.row - 1) + same(f": {words}")
