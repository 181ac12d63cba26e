"""`helioaudit template chapter`: the chapter on solar heat of a longer audit, as a Word template."""

from collections import Counter
from collections.abc import Sequence

from calc.tables.office.archive import pack
from calc.tables.office.package import CONTENT_TYPES, content_types_xml
from workbook_templates.filling.placeholders import RESULTS
from workbook_templates.filling.word import example_chart, markup
from workbook_templates.filling.word.markup import field, links, paragraph, part, run
from workbook_templates.filling.word.template import LANGUAGE_PROPERTY
from workbook_templates.texts import catalogue

_BESIDE = ("styles", "numbering", "settings", "header", "footer")
_MONTHS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_SERIES = ("monthly_saved_gj", "monthly_rest_gj")
_RESULTS = (
    "demand_gj saved_gj coverage cost_before cost_after saving outlay spbt payback discounted_payback npv irr lcoh "
    "subsidy_needed heat_price_needed"
)
_STATES = (
    "generation distribution utilisation storage source_share design_power energy calculated measured renewables "
    "per_gj per_mw subscription per_m3 cost"
)
_CARD_FIGURES = ("saving", "investment", "spbt", "fall", "building_fall", "pump_kwh", "dgc_gj", "dgc_co2")
_EFFECTS = ("final_gj", "final_kwh", "final_toe", "primary_gj", "primary_kwh", "primary_toe", "co2_kg")


def _field(name: str) -> str:
    return f"{{{{{name}}}}}"


class _Body:
    def __init__(self, lang: str) -> None:
        self.lang, self.blocks, self._numbers = lang, list[str](), Counter[str]()

    def words(self, key: str) -> str:
        """The chapter's own, or with `section.` before the key the workbook's."""
        section, _, name = key.rpartition(".")
        return (catalogue("audit")[section] if section else catalogue("chapter")["chapter"])[name][self.lang]

    def unit(self, name: str) -> str:
        return RESULTS[name].unit[self.lang]

    def text(self, *keys: str, style: str = "Normal") -> None:
        self.blocks += [paragraph(run(key if key.startswith("{{") else self.words(key)), style) for key in keys]

    def heading(self, key: str, level: int = 2) -> None:
        self.text(f"h_{key}", style=f"Heading{level}")

    def caption(self, kind: str, key: str) -> None:
        label = self.words(kind)
        self._numbers[kind] += 1
        runs = run(f"{label} ") + field(f" SEQ {label} \\* ARABIC ", self._numbers[kind]) + run(f". {self.words(key)}")
        self.blocks.append(paragraph(runs, "Caption", "<w:keepNext/>" * (kind == "table")))

    def table(self, key: str, heads: Sequence[str], rows: Sequence[Sequence[str]], sides: str, *widths: int) -> None:
        self.caption("table", f"t_{key}")
        headings = [self.words(head).replace("\n", " ") for head in heads]
        self.blocks.append(markup.table([headings, *rows], sides, widths))

    def data(self, name: str) -> None:
        row = [_field(f"{name}_{column}") for column in ("label", "unit", "value")]
        self.table(name, ("item", "unit", "value"), [row], "llr", 52, 15, 33)

    def listed(self, key: str, name: str, columns: str, *widths: int) -> None:
        keys = columns.split()
        sides = "".join("l" if column in ("name", "size") else "r" for column in keys)
        row = [_field(f"{name}_{column}") for column in keys]
        self.table(key, [f"c_{column}" for column in keys], [row], sides, *widths)

    def figures(self, key: str, labelled: dict[str, str]) -> None:
        rows = [[self.words(label), self.unit(name), _field(name)] for name, label in labelled.items()]
        self.table(key, ("item", "unit", "value"), rows, "llr", 60, 13, 27)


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
    body.text("other_technologies")
    body.heading("software", 3)
    body.text("software")


def _variants(body: _Body) -> None:
    body.heading("variants")
    body.heading("sizes", 3)
    body.text("sizes", "{{variants_verdict}}")
    body.listed(
        "sizes", "variants", "name area tank coverage investment saving spbt npv", 24, 11, 11, 11, 11, 14, 8, 12
    )
    body.heading("technologies", 3)
    body.text("technologies", "{{options_verdict}}")
    body.listed("technologies", "options", "name size investment saving spbt npv", 30, 26, 11, 14, 8, 11)
    body.listed("technology_effects", "options", "name coverage lcoh primary_gj co2_kg", 30, 12, 18, 22, 18)
    body.text("{{options_remarks}}")


def _result(body: _Body) -> None:
    body.heading("result")
    body.text("{{verdict}}", style="Verdict")
    body.text("{{cross_check}}", "in_comparison")
    body.figures("result", {name: f"r_{name}" for name in _RESULTS.split()})
    body.text("summary.caveat", "result_note", style="Note")
    body.blocks.append(paragraph(markup.drawing(body.words("t_chart"), "chart"), settings="<w:keepNext/>"))
    body.caption("figure", "t_chart")
    months = [_field(f"monthly_{key}") for key in ("name", "demand_gj", "saved_gj", "rest_gj", "coverage")]
    total = [body.words("year"), _field("demand_gj"), _field("saved_gj"), _field("rest_gj"), _field("coverage")]
    heads = ("month", "monthly.demand", "monthly.solar", "monthly.network", "c_coverage")
    body.table("months", heads, [months, total], "lrrrr", 16, 28, 21, 21, 14)
    body.text("months_note", style="Note")
    body.heading("warnings", 3)
    body.text("{{all_warnings}}")


def _card(body: _Body) -> None:
    def pair(label: str, first: str, second: str) -> list[str]:
        return [body.words(f"card.{label}"), body.unit(first), _field(first), _field(second)]

    body.heading("card")
    states = [pair(key, f"card_{key}_before", f"card_{key}_after") for key in _STATES.split()]
    body.table("card", ("item", "unit", "card.before", "card.after"), states, "llrr", 44, 12, 22, 22)
    body.figures("card_figures", {f"card_{key}": f"card.{key}" for key in _CARD_FIGURES})
    effects = [pair(key.partition("_")[0], f"card_{key}", f"card_{key}_net") for key in _EFFECTS]
    body.table("effects", ("item", "unit", "card.gross", "card.net"), effects, "llrr", 44, 12, 22, 22)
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
    for write in (_data_and_method, _variants, _result, _card):
        write(body)
    margins = "".join(f'<w:{kind}Reference w:type="default" r:id="{kind}"/>' for kind in ("header", "footer"))
    pages = run(body.words("page")) + field(" PAGE ", 1) + run(body.words("of")) + field(" NUMPAGES ", 1)
    names = [f"{catalogue('chapter')['series'][name][lang]} {_field(name)}" for name in _SERIES]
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
            "word/header.xml": part("w:hdr", paragraph(run(_field("title")), "Header")),
            "word/footer.xml": part("w:ftr", paragraph(pages, "Footer")),
            "word/charts/chart1.xml": example_chart.chart(names, _MONTHS, body.words("month"), body.words("axis")),
            "word/charts/_rels/chart1.xml.rels": links(("package", "../embeddings/chart1.xlsx")),
            "word/embeddings/chart1.xlsx": example_chart.workbook(names, _MONTHS, body.words("month")),
        }
    )
