"""Files in the output folder that no longer show what the summary does."""

from collections.abc import Sequence

from calc.basics.text import Text, shortened
from workbook_templates.batch.folder import REPORT_SUFFIXES, Folder, ReportState, with_suffix
from workbook_templates.batch.run import Outcome

_NAMED = 30
_OUT_OF_DATE = Text(
    "Nieaktualne pliki, z wcześniejszych danych, zostały w folderze: {names}.",
    "Files from earlier values, now out of date, remain in the folder: {names}.",
)
_EDITED = Text(
    "Te raporty zmieniono ręcznie, więc ich wyniki mogą różnić się od zestawienia: {names}.",
    "These reports were edited, so their figures may differ from the summary's: {names}.",
)
_EDITED_AND_OUT_OF_DATE = Text(
    "Te raporty zmieniono ręcznie, więc ich nie zastąpiono, choć są nieaktualne: {names}. Zastąpi je --force.",
    "These reports were edited, so they were not replaced, though out of date: {names}. --force replaces them.",
)


def leftover_notes(out: Folder, outcomes: Sequence[Outcome], summary: str, with_pdfs: bool) -> list[Text]:
    """Name the files that are out of date or were edited.

    `summary` is the digest of what the summary says. `with_pdfs` says that the current workbooks are about to get new
    PDFs.
    """
    current = {each.report for each in outcomes if each.report}
    edited = [each.report for each in outcomes if each.state is ReportState.EDITED]
    spared = [each.file_name for each in outcomes if each.state is ReportState.EDITED_AND_OUTDATED]
    outdated = out.reports_other_than({*current, *spared}) + _outdated_pdfs(out, current, summary, with_pdfs)
    names_by_note = {_OUT_OF_DATE: sorted(outdated), _EDITED_AND_OUT_OF_DATE: spared, _EDITED: edited}
    return [note.format(names=shortened(names, _NAMED, " (+{more})")) for note, names in names_by_note.items() if names]


def _outdated_pdfs(out: Folder, current: set[str], summary: str, with_pdfs: bool) -> list[str]:
    # A workbook and a document of one building share a PDF, which is the current one's.
    names = (*out.recorded, *current, "summary.xlsx")
    sources = {with_suffix(name, ".pdf"): name for name in names if name.endswith(REPORT_SUFFIXES)}
    outdated = []
    for pdf, source in sources.items():
        if not (out.path / pdf).is_file():
            continue
        made_of = summary if source == "summary.xlsx" else None
        source_is_current = made_of or source in current
        pdf_is_current = source_is_current and (with_pdfs or out.has_current_pdf(source, made_of))
        if not pdf_is_current:
            outdated.append(pdf)
    return outdated
