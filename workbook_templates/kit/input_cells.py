"""A case's inputs as cells that the user edits, and the checks behind them.

Each input has up to three names. `in_x` is the cell that the user types in. `auto_x` is what other
inputs imply for it. `use_x`, which all formulas read, is the checked value, or #N/A if it is not valid:
validation does not stop a paste, and a cleared cell must never count as 0. A drop-down also has
`picked_x`, its choice in words. Only the hidden sheet refers to an input's cell, which the user may move or delete.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from openpyxl.formatting.rule import FormulaRule
from openpyxl.utils import quote_sheetname

from calc.basics.text import same
from calc.inputs.case_file import FORMAT_VERSION
from calc.inputs.declaration import Case, Input
from calc.inputs.kinds import AUTO, NEGLIGIBLE, Azimuth, Choice, Kind, Number, NumberOrAuto, Series
from workbook_templates.kit import styles
from workbook_templates.kit.book import Book
from workbook_templates.kit.formulas import Formula, any_of, first_of, literal
from workbook_templates.kit.ledger import ANCHOR, LEDGER, Entry, entry_of
from workbook_templates.kit.old_limits import fitted
from workbook_templates.kit.page import Page, hidden_page
from workbook_templates.kit.validation import Validations, number_format

STAMP = ("helioaudit_kind", "helioaudit_format", "helioaudit_lang")
EXAMPLES = "helioaudit_examples"
LABEL_NAME, MONTH_NAME = "label_of_{}", "cell_of_{}"
_LABEL, _USED, _INVALID, _AUTOMATIC, _BUILT, _LIST, _TYPED, _STATE, _PICKED, _PARTS = range(1, 11)
_IN_PLACE, _DELETED, _MOVED, _SORTED, _NEEDED = range(5)
_INPUT_ROWS = "input_labels"


def automatic_formulas(case: type[Case]) -> dict[str, str]:
    return {
        key: each.automatic.formula for key, each in case.inputs().items() if each.automatic and each.automatic.formula
    }


class InputCells:
    def __init__(self, book: Book, case: Case, automatic: Mapping[str, str], needs_engine: Collection[str]) -> None:
        """`automatic` has formulas beyond the declared ones, for inputs that follow the others unless typed."""
        self.book, self.case, self.needs_engine = book, case, needs_engine
        self.automatic = automatic_formulas(type(case)) | dict(automatic)
        self._checks = hidden_page(book, "checks")
        self._changed: dict[str, list[str]] = {}
        self._written: dict[str, list[tuple[Input, str, Any]]] = {}
        self._rows: dict[Page, dict[int, Kind]] = {}
        self._last_input_row = 1
        self._validations = Validations(self._checks, _LIST)
        for name, value in zip(STAMP, (book.kind, FORMAT_VERSION, book.lang), strict=True):
            self.helper(name, value)
        self.helper(EXAMPLES, " ".join(case.not_given))

    def helper(self, name: str, value: Any) -> None:
        """A named value on the hidden sheet."""
        self._checks.put(self._checks.row, _LABEL, name)
        self._checks.put(self._checks.row, _USED, value, name=name)
        self._checks.row += 1

    def helpers(self, name: str, values: Sequence[Any]) -> None:
        """A named column of values on the hidden sheet."""
        self.book.define(name, self._checks.address(self._checks.row, _USED, self._checks.row + len(values) - 1))
        for value in values:
            self._checks.put(self._checks.row, _USED, value)
            self._checks.row += 1

    def write(self, page: Page, *keys: str) -> None:
        for key in keys:
            declared, value = self.case.inputs()[key], getattr(self.case, key) if self.case.is_typed(key) else None
            if isinstance(declared.kind, Series):
                self._write_months(page, declared, declared.kind, value)
            else:
                page.book.define(f"in_{key}", page.address(page.row, 2))
                page.book.define(f"use_{key}", self._checks.address(self._checks.row, _USED))
                self._write_cell(page, declared, value)

    def changed(self, keys: Iterable[str]) -> str:
        """A condition: one of these inputs is no longer what the workbook was built with."""
        return any_of([test for key in keys for test in self._changed[key]])

    def repeat(self, page: Page, key: str) -> None:
        """Show on another sheet what an input's cells hold."""
        for declared, cell, value in self._written[key]:
            style = replace(styles.VALUE, wrap=True).shown_as(_shown_as(declared.kind))
            remarks = (declared.unit, styles.REMARK), (declared.note, styles.REMARK)
            shown = Formula(f'IF({cell}="","–",{cell})'), style
            page.cells((declared.label, styles.LABEL), shown, *remarks, lines=page.lines_for(value, style, 2, 2))

    def sheet_notice(self, name: str, stale: str, words: str) -> str:
        """Name a notice for one sheet: the workbook's own, or else these words while `stale` holds."""
        self.helper(name, first_of(('out_notice<>""', "out_banner"), (stale, words), otherwise="out_banner"))
        return name

    def finish(self, stale_keys: Iterable[str], troubles: Mapping[str, str]) -> None:
        """Define `out_notice`, which withholds the verdict, and `out_banner`, the line under every title.

        `troubles` has further texts' keys and conditions.
        """
        checks = self._checks
        labels, flags, states = (checks.address(1, at, self._last_input_row) for at in (_LABEL, _INVALID, _STATE))
        self.book.define(_INPUT_ROWS, labels)

        def naming(key: str, marks: str, mark: int) -> tuple[str, str]:
            first = f"MATCH({mark},{marks},0)"
            return f"ISNUMBER({first})", checks.sentence(key, label=f"INDEX({labels},{first})")

        notice = first_of(
            naming("sorted", states, _SORTED),
            naming("moved", states, _MOVED),
            naming("needed", states, _NEEDED),
            naming("invalid", flags, 1),
            (self.changed(stale_keys), checks.sentence("stale")),
            *((condition, checks.sentence(key)) for key, condition in troubles.items()),
            otherwise='""',
        )
        self.helper("out_notice", notice)
        is_deleted, deleted = naming("deleted", states, _DELETED)
        more = f'IF(COUNTIF({states},{_DELETED})>1,{checks.sentence("and_others")},"")'
        self.helper("out_banner", Formula(f'IF({is_deleted},{deleted}&{more}&". ","")&out_notice'))
        for page in (each for each in self._rows if each.section == "inputs"):
            self._warn_on_copies(page)
        self._fit_formulas()
        self._write_ledger()

    def _warn_on_copies(self, page: Page) -> None:
        """On a copy of the sheet, its own cells differ from those that the hidden sheet sees."""
        rows = self._rows[page]
        worded = [row for row, kind in rows.items() if not isinstance(kind, Number | Azimuth)]

        def digests(sheet: str) -> tuple[Formula, Formula]:
            words = "&".join([*(f"{sheet}$B${row}" for row in worded), '""'])
            return Formula(f"IFERROR(SUM({sheet}$B${min(rows)}:$B${max(rows)}),0)"), Formula(f'IFERROR({words},"")')

        for name, digest in zip(("sum", "words"), digests(f"{quote_sheetname(page.sheet.title)}!"), strict=True):
            self.helper(f"original_{name}", digest)
        differs = "OR(ABS({}-original_sum)>0.000001,{}<>original_words)".format(*digests(""))
        copy = self._checks.sentence("copy", sheet=literal(page.sheet.title))
        page.put(2, 1, first_of((differs, copy), otherwise="out_banner"))

    def _fit_formulas(self) -> None:
        checks, rows = self._checks, count(1)

        def put_aside(part: str) -> str:
            checks.sheet.cell(row := next(rows), _PARTS).value = f"={part}"
            return checks.address(row, _PARTS)

        for sheet in self.book.workbook:
            for cell in [each for each in sheet._cells.values() if each.data_type == "f"]:
                if (formula := fitted(cell.value, put_aside, sheet is checks.sheet)) is not cell.value:
                    cell.value = formula

    def _write_ledger(self) -> None:
        inputs = {page.sheet.title: {(row, 2) for row in rows} for page, rows in self._rows.items()}
        for number, sheet in enumerate(self.book.workbook, start=1):
            entry = Entry(sheet.title, 0, 0, [])
            if sheet.sheet_state == "visible":
                entry = entry_of(self.book, sheet, inputs.get(sheet.title, ()))
            self.helper(LEDGER.format(number), entry.as_text())
            self.book.define(ANCHOR.format(number), f"{quote_sheetname(sheet.title)}!$A$1")

    def _write_months(self, page: Page, declared: Input, series: Series, values: Sequence[float] | None) -> None:
        page.book.define(f"in_{declared.key}", page.address(page.row, 2, page.row + 11))
        page.book.define(f"use_{declared.key}", self._checks.address(self._checks.row, _USED, self._checks.row + 11))
        for index, month in enumerate(self.book.months):
            one = replace(
                declared,
                kind=series.each,
                default=declared.default and declared.default[index],
                label=declared.label + same(f": {month}"),
                note=declared.note if index == 0 else same(""),
                essential=bool(declared.default),
            )
            self.book.define(MONTH_NAME.format(f"{declared.key}_{index + 1}"), page.address(page.row, 2))
            self._write_cell(page, one, values[index] if values else None, f"_{index + 1}")

    def _write_cell(self, page: Page, declared: Input, value: Any, month: str = "") -> None:
        key, checks, row = declared.key, self._checks, self._checks.row
        cell, used = checks.address(row, _TYPED), checks.address(row, _USED)
        self._watch(page, declared, month)
        checks.put(row, _LABEL, declared.label)
        checks.put(row, _USED, self._checked(declared, f"G{row}", f"H{row}={_DELETED}" if month else ""))
        # An input that only follows another one is not to blame for that one's error.
        follows = f"IF(ISERROR(auto_{key}),0,1)" if key in self.automatic else "1"
        checks.put(row, _INVALID, Formula(f"IF(ISERROR({used}),{follows},0)"))
        shown = self._as_typed(declared.kind, value)
        if key in self.automatic:
            checks.put(row, _AUTOMATIC, Formula(self.automatic[key]), name=f"auto_{key}")
        if value is None and key in self.automatic:
            shown = built = Formula(f"auto_{key}")
        else:
            built = value if isinstance(declared.kind, Choice) else shown
        checks.put(row, _BUILT, Formula('""') if built in (None, "") else built)
        self._changed.setdefault(key, []).append(f"{used}<>{checks.address(row, _BUILT)}")
        self._written.setdefault(key, []).append((declared, cell, shown))
        checks.row += 1

        here = f"B{page.row}"
        self._validations.add(page, declared.kind, here)
        if isinstance(declared.kind, Number):
            wrong = f'AND({here}<>"",NOT({_in_range(declared.kind, here)}))'
            if isinstance(declared.kind, NumberOrAuto):
                wrong = f"AND({here}<>{literal(AUTO)},{wrong})"
            page.sheet.conditional_formatting.add(here, FormulaRule([wrong], fill=styles.solid(styles.PALE_RED)))
        engine = key in self.needs_engine
        style = (styles.ENGINE_INPUT if engine else styles.LIVE_INPUT).shown_as(number_format(declared.kind))
        label = declared.label[self.book.lang] + (" *" if engine else "")
        page.cells(
            (label, styles.LABEL),
            (shown, style),
            (declared.unit, styles.REMARK),
            (declared.note, styles.REMARK),
        )

    def _watch(self, page: Page, declared: Input, month: str) -> None:
        """What the input's cell holds, and whether it is still beside its label."""
        checks, row = self._checks, self._checks.row
        label, cell, unit = (page.address(page.row, column) for column in (1, 2, 3))
        self._rows.setdefault(page, {})[page.row] = declared.kind
        self._last_input_row = row
        self.book.define(LABEL_NAME.format(declared.key + month), label)
        checks.put(row, _TYPED, Formula(f'IF(ISERROR(ROW({cell})),"",IF({cell}="","",{cell}))'))
        gone = _NEEDED if declared.essential and not month else _DELETED
        words = f'SUBSTITUTE({label}," *","")'
        apart = f"OR(ROW({cell})<>ROW({label}),COLUMN({cell})<=COLUMN({label}),COLUMN({cell})>=COLUMN({unit}))"
        beside = f"IFERROR(SUM({page.address(page.row, 1, page.row, 2)})<>SUM({cell}),FALSE)"
        state = first_of(
            (f"ISERROR(ROW({cell}))", f"IF(ISERROR(ROW({label})),{gone},{_MOVED})"),
            (f"OR(IFERROR({apart},FALSE),{beside})", str(_MOVED)),
            (f"IFERROR({words}=A{row},TRUE)", str(_IN_PLACE)),
            (f"ISNUMBER(MATCH({words},{_INPUT_ROWS},0))", str(_SORTED)),
            otherwise=str(_IN_PLACE),
        )
        checks.put(row, _STATE, state)
        if isinstance(declared.kind, Choice):
            default = literal(self._as_typed(declared.kind, declared.default) or "")
            checks.put(row, _PICKED, Formula(f'IF(G{row}="",{default},G{row})'), name=f"picked_{declared.key}")

    def _as_typed(self, kind: Kind, value: Any) -> Any:
        if isinstance(kind, Choice) and value is not None:
            return kind.labels[value][self.book.lang]
        return kind.as_typed(value) if isinstance(kind, Azimuth) else value

    def _checked(self, declared: Input, cell: str, month_is_deleted: str) -> Formula:
        kind, default = declared.kind, declared.default
        if declared.essential:
            when_blank = f"IF({month_is_deleted},{default!r},NA())" if month_is_deleted else "NA()"
        elif declared.key in self.automatic:
            when_blank = f"auto_{declared.key}"
        else:
            when_blank = repr(default) if isinstance(default, int | float) else literal(default or "")
        cases = [(f'{cell}=""', when_blank)]
        if isinstance(kind, NumberOrAuto):
            cases.append((f"{cell}={literal(AUTO)}", literal(AUTO)))
        if isinstance(kind, Number):
            return first_of(
                *cases, (_in_range(kind, cell), f"IF(ABS({cell})<{NEGLIGIBLE:.9f},0,{cell})"), otherwise="NA()"
            )
        if isinstance(kind, Choice):
            for key, label in kind.labels.items():
                spellings = dict.fromkeys((label[self.book.lang], key))
                cases.append(("OR(" + ",".join(f"{cell}={literal(each)}" for each in spellings) + ")", literal(key)))
            return first_of(*cases, otherwise="NA()")
        return first_of(*cases, otherwise=cell)


def _shown_as(kind: Kind) -> str:
    """A formula in a cell formatted as text would show as its own text once edited."""
    return styles.GENERAL if number_format(kind) == styles.TEXT else number_format(kind)


def _in_range(kind: Number, cell: str) -> str:
    tests = [f"{cell}>={kind.low + NEGLIGIBLE * kind.above_low:.15G}", f"{cell}<={kind.high:.15g}"]
    tests += [f"{cell}=INT({cell})"] if kind.whole else []
    return f"IF(ISNUMBER({cell}),AND({','.join(tests)}),FALSE)"
