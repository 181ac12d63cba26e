"""Works through a list on every core. A bad row gets its cause, and the rest go on."""

import gc
import math
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, fields, replace
from pathlib import Path

from calc import __version__
from calc.audit.case import AuditCase
from calc.audit.options.comparison import Comparison, compare
from calc.audit.result import AuditResult, audit
from calc.audit.sizing.screening import Screened, screened
from calc.basics.errors import Refusal, is_lack_of_memory, program_fault, system_fault
from calc.basics.text import Text, same
from calc.buildings.comparing import case_to_compare
from calc.buildings.listing import Building
from calc.buildings.sizing import has_size, sized_case
from calc.tables.files import digest
from calc.tables.sheet import place
from workbook_templates.audit.build import audit_workbook
from workbook_templates.batch.best_option import BestOption, best_option
from workbook_templates.batch.folder import Folder, ReportState, safe_names
from workbook_templates.batch.size_log import SizeLog
from workbook_templates.filling.office_template import Template
from workbook_templates.reports import for_folder

_MOST_PROCESSES = 61  # Windows allows no more
_CHUNK_WITHOUT_REPORTS = 200  # buildings handed to a worker at once
_KILLED = Text(
    "Jeden z procesów obliczeń został przerwany, być może z braku pamięci. Gotowe raporty są całe; uruchom polecenie "
    "ponownie, w razie potrzeby z --jobs 1.",
    "A worker process was killed, perhaps for want of memory. The finished reports are whole; run the command again, "
    "with --jobs 1 if need be.",
)


@dataclass(frozen=True)
class Job:
    """What is the same for every building of a run."""

    list_folder: Path
    columns: dict[str, int]  # each input's column in the list, to say where a fault is
    out: Folder
    lang: str
    reports: bool
    hourly: bool
    template: Template | None
    screening: bool = False
    sizes: SizeLog | None = None
    comparing: bool = False


@dataclass(frozen=True)
class Outcome:
    """What came of one building."""

    id: str
    label: str
    fault: Text | None = None
    result: AuditResult | None = None
    report: str = ""  # only if it shows these values
    rewritten: bool = False
    file_name: str = ""
    state: ReportState = ReportState.MISSING
    template_notes: tuple[Text, ...] = ()
    screened: Screened | None = None
    best_option: BestOption | None = None

    @property
    def is_warned(self) -> bool:
        return self.result is not None and self.result.is_warned

    @property
    def has_suspect_input(self) -> bool:
        return self.result is not None and self.result.has_suspect_input


_Task = tuple[Building, str]  # with the name of its report
_job: Job  # a worker process's own copy


def run(job: Job, buildings: Sequence[Building], processes: int) -> Iterator[Outcome]:
    """Work out each building, and yield the outcomes in the list's order. `buildings` may be emptied at once."""
    tasks = deque(zip(buildings, _report_names(job, buildings), strict=True))
    chunk = 1 if job.reports else _CHUNK_WITHOUT_REPORTS
    processes = min(processes, math.ceil(len(tasks) / chunk), _MOST_PROCESSES)
    if processes <= 1:
        return _sharing_texts(_outcome(job, building, name) for building, name in _drained(tasks))
    return _sharing_texts(_in_pool(job, _drained(tasks), processes, chunk))


def _sharing_texts(outcomes: Iterator[Outcome]) -> Iterator[Outcome]:
    """Keep one copy of each weather's names, which would be a quarter of every outcome's memory."""
    known: dict[Text, Text] = {}
    for outcome in outcomes:
        result = outcome.result
        if result:
            weather = known.setdefault(result.weather, result.weather)
            station = known.setdefault(result.station, result.station)
            result = replace(result, weather=weather, station=station)
        yield replace(outcome, result=result)


def _drained(tasks: deque[_Task]) -> Iterator[_Task]:
    """Let go of each task as it is taken, since a long list fills much memory."""
    while tasks:
        yield tasks.popleft()


def _in_pool(job: Job, tasks: Iterator[_Task], processes: int, chunk: int) -> Iterator[Outcome]:
    pool = ProcessPoolExecutor(processes, initializer=_start_worker, initargs=(job, gc.get_threshold()))
    try:
        yield from pool.map(_in_worker, tasks, chunksize=chunk)
    except BrokenProcessPool:
        raise Refusal(_KILLED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _report_names(job: Job, buildings: Sequence[Building]) -> list[str]:
    """Name the reports to write or, in a run that writes none, those that an earlier run may have left."""
    suffix = job.template.suffix if job.template else ".xlsx"
    names = safe_names((each.id for each in buildings), suffix)
    if job.reports:
        return names
    return [job.out.report_named(name) for name in names]


def _start_worker(job: Job, gc_thresholds: tuple[int, int, int]) -> None:
    global _job
    _job = job
    gc.set_threshold(*gc_thresholds)  # on Windows a worker does not inherit them
    gc.freeze()  # a forked worker's collector would touch the parent's whole list, and so copy it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl+C, finish the file in hand
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)


def _in_worker(task: _Task) -> Outcome:
    try:
        return _outcome(_job, *task)
    except Exception as error:
        if is_lack_of_memory(error):
            os._exit(1)  # sending the error back needs memory too; the parent reports a lost worker
        raise


def _outcome(job: Job, building: Building, name: str) -> Outcome:
    """Work out one building. A step that fails leaves it what the earlier ones gave, such as its figures."""
    label = ", ".join(filter(None, (building.values.get("name"), building.values.get("address"))))
    outcome = Outcome(building.id, label, building.fault)
    if building.fault:
        return outcome
    recalled = job.sizes.recalled if job.sizes else None
    try:
        try:
            case = sized_case(building, job.list_folder, recalled) if job.screening else building.case(job.list_folder)
        except Refusal:
            if job.comparing:  # a roof too small for collectors still leaves a heat pump
                roofless = case_to_compare(building, job.list_folder, recalled)
                outcome = replace(outcome, best_option=best_option(compare(roofless)))
            raise
        if building.doubts:
            case = replace(case, doubts=tuple(building.doubts.items()))
        result = audit(case, both_climates=job.reports or job.screening)
        outcome = replace(outcome, result=result)
        if job.screening:
            outcome = replace(outcome, screened=screened(case, result, has_size(building)))
        comparison = compare(case) if job.comparing else None
        if comparison:
            outcome = replace(outcome, best_option=best_option(comparison))
        if job.reports or name in job.out.recorded:
            outcome = _with_report(job, case, result, comparison, outcome, name)
    except Exception as error:
        if is_lack_of_memory(error):
            raise  # it is no fault of this building's
        return replace(outcome, fault=_cause(error, job, building))
    return outcome


def _cause(error: Exception, job: Job, building: Building) -> Text:
    """Say what went wrong with a building and, where that is known, in which cell of the list."""
    if isinstance(error, Refusal):
        columns = building.columns or job.columns
        where = place(building.row - 1, columns.get(error.about))
        if building.sheet:
            where = same(f"{building.sheet}, ") + where
        return error.at(where).cause
    if isinstance(error, OSError):
        return system_fault(error).cause
    return program_fault(error).at(building.where).cause


def _with_report(
    job: Job, case: AuditCase, result: AuditResult, comparison: Comparison | None, outcome: Outcome, name: str
) -> Outcome:
    """Write the report, unless it is there already, the user has edited it, or only a summary is asked for."""
    inputs = _digest_of_values(case)
    if job.reports:
        inputs += _digest_of_layout(job, case)
    state = job.out.state(name, inputs)
    is_spared = state.is_edited and not job.out.force
    if not job.reports or state is ReportState.CURRENT or is_spared:
        report = name if state.is_of_these_values else ""
        notes = job.out.kept_notes(name) if job.template and report else ()
        return replace(outcome, report=report, file_name=name, state=state, template_notes=notes)

    job.out.check_replaceable(name)
    if job.template:
        content, noticed = job.template.filled_with_notes(case, result, job.lang)
        outcome = replace(outcome, template_notes=tuple(noticed))
    else:
        content = audit_workbook(for_folder(case, job.out.path.absolute()), job.lang, job.hourly, comparison)
    job.out.keep_notes(name, outcome.template_notes)
    job.out.write(name, content, inputs)
    return replace(outcome, report=name, rewritten=True, file_name=name, state=ReportState.CURRENT)


def _digest_of_values(case: AuditCase) -> str:
    """Digest all that a report's figures and warnings depend on.

    That is every field of the case, so that a new one cannot be forgotten. Only the list's folder is left out: it
    counts through the weather found there.
    """
    values = [getattr(case, each.name) for each in fields(case) if each.name != "folder"]
    years = [case.year_of(key) for key in case.weather_keys() if getattr(case, key)]
    weathers = [(year.fingerprint, year.description, year.from_ministry) for year in years]
    return digest(repr((values, weathers, __version__)).encode())


def _digest_of_layout(job: Job, case: AuditCase) -> str:
    """Digest the rest of what a report shows. A workbook holds the way from its own folder to a weather file."""
    if job.template:
        return digest(repr((job.template.fingerprint, job.lang)).encode())
    stored = for_folder(case, job.out.path.absolute())
    weathers = [getattr(stored, key) for key in case.weather_keys()]
    return digest(repr((job.hourly, weathers, job.lang)).encode())
