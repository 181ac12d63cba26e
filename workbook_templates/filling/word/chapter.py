"""`helioaudit template chapter`: the chapter on solar heat of a longer audit, as a Word template."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from calc.tables.office.archive import pack
from calc.tables.office.package import CONTENT_TYPES, content_types_xml
from workbook_templates.filling.card_placeholders import EFFECTS
from workbook_templates.filling.fields import braced
from workbook_templates.filling.placeholders import RESULTS
from workbook_templates.filling.word import example_chart, markup
from workbook_templates.filling.word.markup import KEEP_WITH_NEXT, ColumnLayout, field, links, paragraph, part, run
from workbook_templates.filling.word.template import LANGUAGE_PROPERTY
from workbook_templates.texts import catalogue

_BESIDE = ("styles", "numbering", "settings", "header", "footer")
_MONTHS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_SERIES = ("monthly_saved_gj", "monthly_rest_gj")
_RESULTS = (
    "demand_gj",
    "saved_gj",
    "coverage",
    "cost_before",
    "cost_after",
    "saving",
    "outlay",
    "spbt",
    "payback",
    "discounted_payback",
    "npv",
    "irr",
    "lcoh",
    "subsidy_needed",
    "heat_price_needed",
)
_STATES = (
    "generation",
    "distribution",
    "utilisation",
    "storage",
    "source_share",
    "design_power",
    "energy",
    "calculated",
    "measured",
    "renewables",
    "per_gj",
    "per_mw",
    "subscription",
    "per_m3",
    "cost",
)
_CARD_FIGURES = ("saving", "investment", "spbt", "fall", "building_fall", "pump_kwh", "dgc_gj", "dgc_co2")
_COLUMNS_OF_WORDS = ("name", "size")  # in the lists of variants and options; the others hold figures


class _ChapterColumn(NamedTuple):
    heading: str  # the key of its words
    layout: ColumnLayout


def _left(heading: str, width: int) -> _ChapterColumn:
    return _ChapterColumn(heading, ColumnLayout(width))


def _right(heading: str, width: int) -> _ChapterColumn:
    return _ChapterColumn(heading, ColumnLayout(width, right_aligned=True))


class _Body:
    """The chapter's paragraphs and tables, written from top to bottom."""

    def __init__(self, lang: str) -> None:
        self.lang = lang
        self.blocks: list[str] = []
        self._captions: Counter[str] = Counter()

    def words(self, key: str) -> str:
        """Give the chapter's own words or, with `section.` before the key, the workbook's."""
        section, _, name = key.rpartition(".")
        texts = catalogue("audit")[section] if section else catalogue("chapter")["chapter"]
        return texts[name][self.lang]

    def unit(self, name: str) -> str:
        return RESULTS[name].unit[self.lang]

    def text(self, *keys: str, style: str = "Normal") -> None:
        """Add a paragraph for each key or `{{placeholder}}`."""
        for key in keys:
            words = key if key.startswith("{{") else self.words(key)
            self.blocks.append(paragraph(run(words), style))

    def heading(self, key: str, level: int = 2) -> None:
        self.text(f"h_{key}", style=f"Heading{level}")

    def caption(self, kind: str, key: str) -> None:
        """Add a numbered caption: a table's stands above it, and a figure's below."""
        label = self.words(kind)
        self._captions[kind] += 1
        number = field(f" SEQ {label} \\* ARABIC ", self._captions[kind])
        runs = run(f"{label} ") + number + run(f". {self.words(key)}")
        self.blocks.append(paragraph(runs, "Caption", KEEP_WITH_NEXT if kind == "table" else ""))

    def table(self, key: str, columns: Sequence[_ChapterColumn], rows: Sequence[Sequence[str]]) -> None:
        self.caption("table", f"t_{key}")
        headings = [self.words(column.heading).replace("\n", " ") for column in columns]
        self.blocks.append(markup.table([headings, *rows], [column.layout for column in columns]))

    def data(self, name: str) -> None:
        """Add a table of inputs, whose one row is repeated when it is filled."""
        row = [braced(f"{name}_label"), braced(f"{name}_unit"), braced(f"{name}_value")]
        self.table(name, [_left("item", 52), _left("unit", 15), _right("value", 33)], [row])

    def listed(self, key: str, prefix: str, **widths: int) -> None:
        """Add a table of variants or options, with a column for each width."""
        columns = []
        for column, width in widths.items():
            aligned = _left if column in _COLUMNS_OF_WORDS else _right
            columns.append(aligned(f"c_{column}", width))
        self.table(key, columns, [[braced(f"{prefix}_{column}") for column in widths]])

    def figures(self, key: str, labels: dict[str, str]) -> None:
        """Add a table of single results. `labels` has the key of each placeholder's label."""
        rows = [[self.words(label), self.unit(name), braced(name)] for name, label in labels.items()]
        self.table(key, [_left("item", 60), _left("unit", 13), _right("value", 27)], rows)


def _data_and_method(body: _Body) -> None:
    body.heading("title", 1)
    body.text("purpose")
    body.heading("existing")
    body.text("existing")
    body.data("existing")
    body.heading("assumptions")
    body.text("assumptions", "{{weather_description}}", "{{vat_basis}}")
    for name in ("system", "money", "technology"):
        body.data(name)
    body.heading("method")
    body.heading("demand", 3)
    body.text("f_demand", style="Equation")
    body.text("demand")
    body.heading("yield", 3)
    body.text("simulation_method.f_collector", style="Equation")
    body.text("collector_symbols", "simulation_method.simulation", "{{method_description}}")
    body.heading("economics", 3)
    body.text("f_economics", style="Equation")
    body.text("economics")
    body.heading("other_technologies", 3)
    body.text("other_technologies", "{{options_method}}")
    body.heading("software", 3)
    body.text("software")


def _variants(body: _Body) -> None:
    body.heading("variants")
    body.heading("sizes", 3)
    body.text("sizes", "{{variants_verdict}}")
    body.listed("sizes", "variants", name=24, area=11, tank=11, coverage=11, investment=11, saving=14, spbt=8, npv=12)
    body.heading("technologies", 3)
    body.text("technologies", "{{options_verdict}}")
    body.listed("technologies", "options", name=30, size=26, investment=11, saving=14, spbt=8, npv=11)
    energy = {"heat_gj": 13, "own_use_kwh": 13, "export_kwh": 13, "bought_kwh": 13, "seasonal_factor": 9}
    body.listed("technology_energy", "options", name=27, **energy, running_hours=12)
    make_up = {"npv_hot_water": 13, "npv_common_parts": 13, "npv_export": 12, "npv_life_left": 13, "npv_costs": 13}
    body.listed("technology_npv", "options", name=25, **make_up, npv=11)
    body.listed("technology_effects", "options", name=30, coverage=12, lcoh=18, primary_gj=22, co2_kg=18)
    body.text("{{options_remarks}}")


def _result(body: _Body) -> None:
    body.heading("result")
    body.text("{{verdict}}", style="Verdict")
    body.text("{{cross_check}}", "in_comparison")
    body.figures("result", {name: f"r_{name}" for name in _RESULTS})
    body.text("summary.caveat", "result_note", style="Note")
    body.blocks.append(paragraph(markup.drawing(body.words("t_chart"), "chart"), settings=KEEP_WITH_NEXT))
    body.caption("figure", "t_chart")
    months = [braced(f"monthly_{key}") for key in ("name", "demand_gj", "saved_gj", "rest_gj", "coverage")]
    total = [body.words("year"), braced("demand_gj"), braced("saved_gj"), braced("rest_gj"), braced("coverage")]
    columns = [
        _left("month", 16),
        _right("monthly.demand", 28),
        _right("monthly.solar", 21),
        _right("monthly.network", 21),
        _right("c_coverage", 14),
    ]
    body.table("months", columns, [months, total])
    body.text("months_note", style="Note")
    body.heading("warnings", 3)
    body.text("{{all_warnings}}")


def _card(body: _Body) -> None:
    def pair(label: str, first: str, second: str) -> list[str]:
        return [body.words(f"card.{label}"), body.unit(first), braced(first), braced(second)]

    body.heading("card")
    labels = [_left("item", 44), _left("unit", 12)]
    states = [pair(key, f"card_{key}_before", f"card_{key}_after") for key in _STATES]
    body.table("card", [*labels, _right("card.before", 22), _right("card.after", 22)], states)
    body.figures("card_figures", {f"card_{key}": f"card.{key}" for key in _CARD_FIGURES})
    effects = [pair(key.partition("_")[0], f"card_{key}", f"card_{key}_net") for key in EFFECTS]
    body.table("effects", [*labels, _right("card.gross", 22), _right("card.net", 22)], effects)
    body.text("card.legend", style="Note")
    body.heading("sources")
    body.text(*(key for key in catalogue("chapter")["chapter"] if key.startswith("s_")), style="Note")


def _content_types() -> bytes:
    office = "application/vnd.openxmlformats-officedocument"
    by_part = {"docProps/custom.xml": f"{office}.custom-properties+xml"}
    by_part |= {f"word/{name}.xml": f"{office}.wordprocessingml.{name}+xml" for name in _BESIDE}
    by_part["word/document.xml"] = f"{office}.wordprocessingml.document.main+xml"
    by_part["word/charts/chart1.xml"] = f"{office}.drawingml.chart+xml"
    return content_types_xml(by_part, {"xml": "application/xml", "xlsx": f"{office}.spreadsheetml.sheet"})


def chapter_template(lang: str) -> bytes:
    body = _Body(lang)
    _data_and_method(body)
    _variants(body)
    _result(body)
    _card(body)
    margins = "".join(f'<w:{kind}Reference w:type="default" r:id="{kind}"/>' for kind in ("header", "footer"))
    pages = run(body.words("page")) + field(" PAGE ", 1) + run(body.words("of")) + field(" NUMPAGES ", 1)
    names = [f"{catalogue('chapter')['series'][name][lang]} {braced(name)}" for name in _SERIES]
    settings = (
        '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
        'w:val="15"/></w:compat>'
    )
    content = f"<w:body>{''.join(body.blocks)}<w:sectPr>{margins}{markup.PAGE}</w:sectPr></w:body>"
    beside = [(kind, f"{kind}.xml") for kind in _BESIDE]
    return pack(
        {
            CONTENT_TYPES: _content_types(),
            "_rels/.rels": links(("officeDocument", "word/document.xml"), ("custom-properties", "docProps/custom.xml")),
            "docProps/custom.xml": markup.custom_property(LANGUAGE_PROPERTY, lang),
            "word/document.xml": part("w:document", content),
            "word/_rels/document.xml.rels": links(*beside, ("chart", "charts/chart1.xml")),
            "word/styles.xml": markup.styles("pl-PL" if lang == "pl" else "en-GB"),
            "word/numbering.xml": markup.numbering(),
            "word/settings.xml": part("w:settings", settings),
            "word/header.xml": part("w:hdr", paragraph(run(braced("title")), "Header")),
            "word/footer.xml": part("w:ftr", paragraph(pages, "Footer")),
            "word/charts/chart1.xml": example_chart.chart(names, _MONTHS, body.words("month"), body.words("axis")),
            "word/charts/_rels/chart1.xml.rels": links(("package", "../embeddings/chart1.xlsx")),
            "word/embeddings/chart1.xlsx": example_chart.workbook(names, _MONTHS, body.words("month")),
        }
    )
