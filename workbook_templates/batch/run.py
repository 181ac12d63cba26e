"""Works through a list on every core. A bad row gets its cause, and the rest go on."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, replace
from pathlib import Path

from calc import __version__
from calc.audit.case import AuditCase
from calc.audit.result import AuditResult, audit
from calc.audit.sizing.screening import Screened, screened
from calc.basics.errors import Refusal, program_fault, system_fault
from calc.basics.text import Text
from calc.buildings.comparing import case_to_compare
from calc.buildings.listing import Building
from calc.buildings.sizing import has_size, sized_case
from calc.tables.sheet import place
from workbook_templates.audit.build import audit_workbook
from workbook_templates.batch.best_option import BestOption, best_option
from workbook_templates.batch.folder import Folder, State, digest, safe_names
from workbook_templates.batch.size_log import SizeLog
from workbook_templates.filling.office_template import Template
from workbook_templates.reports import for_folder

_KILLED = Text(
    "Jeden z procesów obliczeń został przerwany, być może z braku pamięci. Gotowe raporty są całe; uruchom polecenie "
    "ponownie, w razie potrzeby z --jobs 1.",
    "A worker process was killed, perhaps for want of memory. The finished reports are whole; run the command again, "
    "with --jobs 1 if need be.",
)


@dataclass(frozen=True)
class Job:
    list_folder: Path
    columns: dict[str, int]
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
    id: str
    label: str
    fault: Text | None = None
    result: AuditResult | None = None
    report: str = ""  # only if it shows these values
    rewritten: bool = False
    file_name: str = ""
    state: State = State.MISSING
    template_notes: tuple[Text, ...] = ()
    screened: Screened | None = None
    best_option: BestOption | None = None


_job: Job


def run(job: Job, buildings: Sequence[Building], processes: int) -> Iterator[Outcome]:
    """Outcomes in the list's order."""
    names = safe_names((each.id for each in buildings), job.template.suffix if job.template else ".xlsx")
    tasks = list(zip(buildings, names if job.reports else map(job.out.report_named, names), strict=True))
    chunk = 1 if job.reports else 200
    processes = min(processes, -(-len(tasks) // chunk), 61)  # Windows allows no more
    if processes <= 1:
        yield from (_outcome(job, *task) for task in tasks)
        return
    pool = ProcessPoolExecutor(processes, initializer=_start_worker, initargs=(job, gc.get_threshold()))
    try:
        yield from pool.map(_in_worker, tasks, chunksize=chunk)
    except BrokenProcessPool:
        raise Refusal(_KILLED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(job: Job, gc_thresholds: tuple[int, int, int]) -> None:
    global _job
    _job = job
    gc.set_threshold(*gc_thresholds)  # on Windows a worker does not inherit them
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl+C, finish the file in hand
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _in_worker(task: tuple[Building, str]) -> Outcome:
    return _outcome(_job, *task)


def _outcome(job: Job, building: Building, name: str) -> Outcome:
    label = ", ".join(filter(None, (building.values.get(key) for key in ("name", "address"))))
    outcome = Outcome(building.id, label, building.fault)
    if building.fault:
        return outcome
    try:
        recalled = job.sizes.recalled if job.sizes else None
        try:
            case = sized_case(building, job.list_folder, recalled) if job.screening else building.case(job.list_folder)
        except Refusal:
            if job.comparing:  # a roof too small for collectors still leaves a heat pump
                roofless = case_to_compare(building, job.list_folder, recalled)
                outcome = replace(outcome, best_option=best_option(roofless))
            raise
        # A report that cannot be written leaves the building its figures.
        result = audit(case, both_climates=job.reports or job.screening)
        outcome = replace(outcome, result=result)
        if job.screening:
            outcome = replace(outcome, screened=screened(case, result, has_size(building)))
        if job.comparing:
            outcome = replace(outcome, best_option=best_option(case))
        return _with_report(job, case, result, outcome, name) if job.reports or name in job.out.recorded else outcome
    except Refusal as refusal:
        return replace(outcome, fault=refusal.at(place(building.row - 1, job.columns.get(refusal.about))).cause)
    except OSError as error:
        return replace(outcome, fault=system_fault(error).cause)
    except Exception as error:
        return replace(outcome, fault=program_fault(error).at(place(building.row - 1)).cause)


def _with_report(job: Job, case: AuditCase, result: AuditResult, outcome: Outcome, name: str) -> Outcome:
    """Write the report, unless it is there already, the user has edited it, or only a summary is asked for."""
    weathers = [case.year_of(key).fingerprint for key in case.weather_keys() if getattr(case, key)]
    values = digest(repr(([getattr(case, key) for key in case.inputs()], weathers, __version__)).encode())
    layout = digest(repr((job.template.fingerprint if job.template else job.hourly, job.lang)).encode())
    state = job.out.state(name, values + layout if job.reports else values)
    spared = state in (State.EDITED, State.EDITED_AND_OUTDATED) and not job.out.force
    if not job.reports or state is State.CURRENT or spared:
        return replace(
            outcome, report=name if state in (State.CURRENT, State.EDITED) else "", file_name=name, state=state
        )
    job.out.check_replaceable(name)
    if job.template:
        content, notes = job.template.filled_with_notes(case, result, job.lang)
        outcome = replace(outcome, template_notes=tuple(notes))
    else:
        content = audit_workbook(for_folder(case, job.out.path.absolute()), job.lang, job.hourly)
    job.out.write(name, content, values + layout)
    return replace(outcome, report=name, rewritten=True, file_name=name, state=State.CURRENT)
