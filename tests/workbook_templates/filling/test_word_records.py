"""Records that are repeated in a Word table, and values of several lines."""

import pytest

from calc.tables.office.safe_xml import parse
from tests.workbook_templates.filling.test_word_template import BODY, CHAPTER, MONTHS, cells, document, filled, line
from workbook_templates.filling.namespaces import VML, W
from workbook_templates.filling.word.markup import run
from workbook_templates.filling.word.paragraphs import words_in

LABEL, UNIT = "{{existing_label}}", "{{existing_unit}}"
MERGE_START, MERGE_REST = '<w:tcPr><w:vMerge w:val="restart"/></w:tcPr>', "<w:tcPr><w:vMerge/></w:tcPr><w:p/>"
JUSTIFIED = '<w:jc w:val="both"/>'


def grid(*rows):
    """Make a table of cells that are words or markup."""
    markup = ""
    for row in rows:
        contents = [each if each.startswith("<") else line(each) for each in row]
        markup += "<w:tr><w:tc>" + "</w:tc><w:tc>".join(contents) + "</w:tc></w:tr>"
    return f"<w:tbl>{markup}</w:tbl>"


@pytest.fixture
def body(tmp_path):
    return lambda markup, **others: filled(document(tmp_path, markup, **others))[BODY]


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    """The list's labels and units, as one plain row gives them."""
    rows = cells(filled(document(tmp_path_factory.mktemp("list"), grid([LABEL, UNIT])))[BODY])
    assert len(rows) > 4
    return rows


@pytest.mark.parametrize(("upper", "lower"), [(MERGE_START + line(LABEL), MERGE_REST), (LABEL, "")])
def test_a_record_of_two_rows_is_repeated_whole(body, records, upper, lower):
    expected = []
    for label, unit in records:
        expected += [[label, "a"], ["", unit]]
    assert cells(body(grid([upper, "a"], [lower, UNIT], ["Razem", ""]))) == [*expected, ["Razem", ""]]


def test_a_merged_heading_at_the_side_spans_the_list(body, records):
    content = body(grid([MERGE_START + line("Dane"), LABEL], [MERGE_REST, "Razem"]))
    assert [row[0] for row in cells(content)] == ["Dane", *[""] * len(records)]
    assert content.count(b"restart") == 1


@pytest.mark.parametrize(
    ("typed", "fifth"), [(["1"], "5"), (["1.", "2.", "3."], "5."), (["a)", "b)"], "e)"), (["W I", "W II"], "W V")]
)
def test_typed_rows_are_used_and_their_numbers_go_on(body, records, typed, fifth):
    rows = cells(body(grid([typed[0], LABEL], *([number, "…"] for number in typed[1:]), ["Razem", ""])))
    assert [row[1] for row in rows] == [*(label for label, _ in records), ""]
    assert [row[0] for row in rows[: len(typed)]] == typed
    assert (rows[4][0], rows[-1][0]) == (fifth, "Razem")


def test_a_nested_table_follows_its_record_or_repeats_its_own_list(body, records):
    same_list = cells(body(grid([LABEL, grid([UNIT]) + "<w:p/>"])))
    assert same_list[1::2] == [[unit] for _, unit in records]
    other_list = cells(body(grid([LABEL, grid(["{{monthly_name}}"]) + "<w:p/>"])))
    assert [row[0] for row in other_list if len(row) == 1] == MONTHS * len(records)


def test_shapes_in_copies_have_their_own_identifiers(body, records):
    shape = f'<w:r><w:pict><v:rect xmlns:v="{VML[1:-1]}" id="Pole 1"/></w:pict></w:r>'
    root = parse(body(grid([LABEL, line(shape)])))
    assert len({each.get("id") for each in root.iter(f"{VML}rect")}) == len(records)


def test_a_short_list_stays_on_a_page_with_its_heading(body):
    heading = f"<w:p><w:pPr><w:keepNext/></w:pPr>{run('Miesiąc')}</w:p>"
    rows = parse(body(grid([heading], ["{{monthly_name}}"]))).iter(f"{W}tr")
    assert [row.find(f".//{W}keepNext") is not None for row in rows] == [True] * 12 + [False]


@pytest.mark.parametrize("by_style", [False, True])
def test_lines_of_a_justified_paragraph_become_paragraphs(body, by_style):
    styles = CHAPTER["word/styles.xml"].replace(b"<w:widowControl/>", JUSTIFIED.encode() * by_style)
    settings = "" if by_style else f"<w:pPr>{JUSTIFIED}</w:pPr>"
    root = parse(body(f"<w:p>{settings}{run('Adres: {{address}}')}{run('.')}</w:p>", **{"word/styles.xml": styles}))
    assert words_in(root).split("\n") == ["Adres: ul. Długa", "Toruń.", ""]
    assert root.find(f".//{W}br") is None


def test_a_numbered_paragraph_is_aligned_left_instead(body):
    settings = f'<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr>{JUSTIFIED}<w:rPr/></w:pPr>'
    root = parse(body(f"<w:p>{settings}{run('{{address}}')}</w:p>"))
    assert [each.tag for each in root.find(f".//{W}pPr")] == [f"{W}numPr", f"{W}jc", f"{W}rPr"]
    assert (root.find(f".//{W}jc").get(f"{W}val"), len(root.findall(f".//{W}br"))) == ("left", 1)


def test_a_subheading_stays_in_its_record_but_parts_two_lists(body, records):
    one_list = cells(body(grid([LABEL], ["Jednostka"], [UNIT])))
    assert one_list[3:6] == [[records[1][0]], ["Jednostka"], [records[1][1]]]
    labels = [[label] for label, _ in records]
    assert cells(body(grid([LABEL], ["Znów"], [LABEL]))) == [*labels, ["Znów"], *labels]
