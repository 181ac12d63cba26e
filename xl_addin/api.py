"""Audits from Python. `inputs` are the keys of a case file, with values as a user would type them."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from calc.audit import result
from calc.audit.case import AuditCase
from calc.audit.result import AuditResult
from calc.basics.errors import Refusal, refusing_lack_of_memory
from calc.basics.text import LANGUAGES, same
from calc.buildings.listing import read_listing
from calc.hot_water.hourly_balance import COLUMNS, hourly_table
from calc.inputs.kinds import Choice
from calc.tables.files import write_whole
from workbook_templates.audit.build import audit_workbook
from workbook_templates.batch.csv_summary import summary_rows
from workbook_templates.batch.folder import Folder
from workbook_templates.batch.run import Job, run
from workbook_templates.reports import for_folder

__all__ = ["AuditResult", "Notice", "Refusal", "audit", "audit_list", "hourly_balance", "write_workbook"]

Inputs = Mapping[str, object]
FileName = str | os.PathLike[str]
_LANGUAGE = Choice({lang: same(lang) for lang in LANGUAGES})


class Notice(UserWarning):
    """Something that was assumed or left out, which the command line would print."""


def audit(inputs: Inputs) -> AuditResult:
    """One building's figures."""
    return result.audit(_case(inputs))


@refusing_lack_of_memory()
def audit_list(
    path: FileName,
    shared: Inputs | None = None,
    meters: FileName | None = None,
    lang: str = "en",
    screen: bool = False,
) -> pd.DataFrame:
    """A row a building, with the columns of summary.csv. `shared` holds wherever a row's own cell is empty.

    Its key `columns` maps headings to keys, as `--column` does. With `screen`, each building is sized first.
    """
    lang = _LANGUAGE.parse("lang", lang)
    listing = read_listing(Path(path), shared or {}, Path(meters) if meters else None, screen)
    for note in listing.notes:
        warnings.warn(note[lang], Notice, stacklevel=2)
    job = Job(Path(path).absolute().parent, listing.columns, Folder(Path()), lang, False, False, None, screen)
    headings, *rows = summary_rows(list(run(job, listing.buildings, processes=1)), lang, screen)
    return pd.DataFrame(rows, columns=headings).drop(columns="report")


def hourly_balance(inputs: Inputs) -> pd.DataFrame:
    """The 8760 rows of the workbook's hourly balance."""
    case = _case(inputs)
    table = hourly_table(case.site, case.chosen_collector, case.field_area, case.assumptions)
    return pd.DataFrame(table, columns=list(COLUMNS)).astype(dict.fromkeys("MDH", int))


def write_workbook(inputs: Inputs, path: FileName, lang: str = "pl", force: bool = False) -> None:
    """The audit workbook. A file that exists is replaced only with `force`."""
    case = for_folder(_case(inputs), Path(path).absolute().parent)
    write_whole(Path(path), audit_workbook(case, _LANGUAGE.parse("lang", lang)), force)


def _case(inputs: Inputs) -> AuditCase:
    case = AuditCase.parse(inputs, Path.cwd())
    if case.not_given and case.examples_checked == "no":
        warnings.warn(f"The Toruń example's values stand in for: {', '.join(case.not_given)}.", Notice, stacklevel=3)
    return case
