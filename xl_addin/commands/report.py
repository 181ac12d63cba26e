"""`helioaudit report` and `helioaudit template`: one workbook or document."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from calc.audit.case import AuditCase
from calc.audit.result import audit
from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.solar.choosing import TABLE_KEY
from calc.tables.files import WRITTEN, check_writable, write_whole
from calc.weather.case import WeatherCase
from calc.weather.lookup import is_file_name, weather_path
from workbook_templates.batch.examples import example_list, example_template
from workbook_templates.conversion import pdf
from workbook_templates.conversion.soffice import find_libreoffice
from workbook_templates.filling.office_template import open_template
from workbook_templates.filling.sentences import all_warnings, other_sunshine, verdict
from workbook_templates.filling.word.chapter import chapter_template
from workbook_templates.reports import REPORTS, TEMPLATES, for_folder, load_with_notices, verdict_lines
from xl_addin.templates import calculator

_NO_COLLECTOR = Text(
    "podaj plik audytu albo nomogramu, w którym collector wskazuje jeden z tych kolektorów.",
    "give an audit's or a nomogram's case file in which collector names one of these.",
)
_OLDER_PDF = Text("Plik {path} jest starszy, więc nieaktualny.", "The file {path} is older, and so out of date.")
_OTHER_TEMPLATES = {
    "calculator": calculator,
    "buildings": example_list,
    "office": example_template,
    "chapter": chapter_template,
}
_ONLY_AUDITS = Text("wzór można wypełnić tylko danymi audytu c.w.u.", "only a hot-water audit can fill a template.")
_IS_TEMPLATE = Text("to plik wzoru; podaj inną nazwę.", "this is the template itself; give another name.")


def report(options: Namespace) -> None:
    if options.case is None:
        if options.collectors:
            raise refuse("--collectors", str(options.collectors), _NO_COLLECTOR)
        _write_example(REPORTS["audit"].example, options)
        return
    table = {TABLE_KEY: str(options.collectors.absolute())} if options.collectors else {}
    try:
        case, lang, notices = load_with_notices(options.case, _overrides(options) | table)
    except KeyError as missing:
        if missing.args != (TABLE_KEY,):
            raise
        raise refuse("--collectors", str(options.collectors), _NO_COLLECTOR) from None
    lang = options.lang or lang or "pl"
    for notice in notices:
        print(notice[lang], file=sys.stderr)
    _write_report(case, lang, options)


def template(options: Namespace) -> None:
    if options.name in REPORTS:
        _write_example(TEMPLATES[options.name], options)
        return
    if options.weather or options.pdf:
        raise refuse("template", options.name, Text("bez --weather i --pdf.", "takes neither --weather nor --pdf."))
    suffix = ".docx" if options.name == "chapter" else ".xlsx"
    out, lang = _checked_target(options.name, options, suffix), options.lang or "pl"
    _deliver(_OTHER_TEMPLATES[options.name](lang), out, lang, options)


def _overrides(options: Namespace) -> dict[str, str]:
    if options.weather is None:
        return {}
    return {"weather": str(weather_path(options.weather, None)) if is_file_name(options.weather) else options.weather}


def _write_example(example: WeatherCase, options: Namespace) -> None:
    given = _overrides(options)
    not_given = tuple(key for key in example.not_given if key not in given)
    case = replace(example, weather=given.get("weather", example.weather), not_given=not_given)
    _write_report(case, options.lang or "pl", options)


def _write_report(case: WeatherCase, lang: str, options: Namespace) -> None:
    if getattr(options, "template", None):
        _fill_template(case, lang, options)
        return
    out = _checked_target(case.KIND, options)
    content = REPORTS[case.KIND].build(for_folder(case, out.absolute().parent), lang)
    print(*verdict_lines(content), sep="\n")
    _deliver(content, out, lang, options)


def _fill_template(case: WeatherCase, lang: str, options: Namespace) -> None:
    if not isinstance(case, AuditCase):
        raise refuse("--template", str(options.template), _ONLY_AUDITS)
    layout = open_template(options.template)
    lang, out = options.lang or layout.lang or lang, options.out or Path(case.KIND + layout.suffix)
    if out.exists() and out.samefile(options.template):
        raise refuse("--out", str(out), _IS_TEMPLATE)
    _checked_target(case.KIND, options, layout.suffix)
    result = audit(case)
    content, notes = layout.filled_with_notes(case, result, lang)
    for note in (*layout.notes, *notes):
        print(note[lang], file=sys.stderr)
    for line in (verdict(case, result), *other_sunshine(case, result), result.weather, *all_warnings(case, result)):
        print(line[lang])
    _deliver(content, out, lang, options)


def _checked_target(kind: str, options: Namespace, suffix: str = ".xlsx") -> Path:
    out: Path = options.out or Path(kind + suffix)
    if out.suffix.lower() != suffix:
        ending = Text("nazwa musi kończyć się na {suffix}.", "the name must end in {suffix}.")
        raise refuse("--out", str(out), ending.format(suffix=suffix))
    check_writable(out, options.force)
    if options.pdf:
        check_writable(out.with_suffix(".pdf"), options.force)
    return out


def _deliver(content: bytes, out: Path, lang: str, options: Namespace) -> None:
    write_whole(out, content, options.force)
    print(WRITTEN.format(path=out)[lang])
    copy = out.with_suffix(".pdf")
    if options.pdf and (soffice := find_libreoffice()):
        ((_, printed),) = pdf.as_pdfs(soffice, [out], lang)
        write_whole(copy, printed, options.force)
        print(WRITTEN.format(path=copy)[lang])
        return
    if options.pdf:
        print(pdf.NO_LIBREOFFICE[lang], file=sys.stderr)
    if copy.exists():
        print(_OLDER_PDF.format(path=copy)[lang], file=sys.stderr)
