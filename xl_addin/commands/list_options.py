"""The options with which every command reads a building list."""

from argparse import Namespace
from pathlib import Path

from calc.audit.case import AuditCase
from calc.basics.errors import refuse
from calc.basics.text import Text
from calc.buildings.headings.recognition import recognise
from calc.buildings.layout.overrides import COLUMNS_KEY, is_columns_key, pairs_in
from calc.inputs.case_file import read_case_file
from calc.solar.choosing import TABLE_KEY, is_table_key
from calc.tables import files
from calc.weather.lookup import is_file_name, weather_path


def shared_values(options: Namespace) -> dict[str, object]:
    """A path starts at the file that names it, or for --set at the current folder."""
    sources: list[tuple[dict[str, object], Path | None]] = []
    if options.shared:
        with files.about(options.shared):
            sources.append((read_case_file(files.read_bytes(options.shared)), options.shared.parent))
    for pair in [*options.set, *([f"method={options.method}"] if options.method else [])]:
        name, _, value = pair.partition("=")
        if not value.strip():
            raise refuse("--set", pair, Text("podaj nazwa=wartość.", "give name=value."))
        sources.append(({name: value}, None))
    if options.collectors:
        sources.append(({TABLE_KEY: options.collectors}, None))
    given = [(name, value, folder) for values, folder in sources for name, value in values.items()]
    columns = dict(pairs_in([*(value for name, value, _ in given if is_columns_key(name)), *options.column]))
    located = {name: _located(name, value, folder) for name, value, folder in given if not is_columns_key(name)}
    return located | {COLUMNS_KEY: columns}


def _located(name: str, value: object, folder: Path | None) -> object:
    if is_table_key(name):
        return (folder or Path()) / str(value)
    return str(weather_path(str(value), folder)) if _is_weather_file(name, str(value)) else value


def _is_weather_file(name: str, value: str) -> bool:
    heading = recognise(name)
    return heading is not None and heading.key in AuditCase.weather_keys() and is_file_name(value)
