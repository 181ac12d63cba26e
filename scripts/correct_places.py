"""Correct calc/weather/places.txt by the state register of place names, and derive calc/weather/counties.txt.

    python -m scripts.correct_places TOWNS.csv

The file has a row a town, with the columns name, voivodeship, county, latitude and longitude. Run this after
derive_places.py. It prints what it corrects, and a second run corrects nothing.
"""

import csv
import math
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from calc.basics.text import fold
from calc.weather.gazetteer import VOIVODESHIPS
from calc.weather.stations import kilometres
from scripts.derive_places import ANY_NAMESAKE, TABLE

COUNTIES = TABLE.with_name("counties.txt")
REGISTER = "the state register of place names (PRNG), by GUGiK; public data."
CREDIT = f"Towns and voivodeships corrected by scripts/correct_places.py from {REGISTER}"
COUNTIES_HEADING = f"""Polish counties other than cities, written by scripts/correct_places.py. A line holds: name;
the voivodeship's TERYT number; the town that stands for it; km from there to its farthest town.
Derived from {REGISTER}"""
NUMBERS = {name: number for number, name in VOIVODESHIPS.items()}
WITHOUT_TOWNS = ["suwalski;20;Suwałki;20"]
SAME_PLACE_KM, ASTRAY_KM, SEAT_KM, SHORTEST_STEM = 15, 50, 45, 3


@dataclass
class Entry:
    """A line of our table, or a town of the register."""

    name: str
    region: int
    latitude: float
    longitude: float
    is_town: bool = True
    population: int = 0
    postcodes: str = ""
    county: str = ""

    def km(self, other: "Entry") -> float:
        return kilometres(self.latitude, self.longitude, other.latitude, other.longitude)

    def line(self) -> str:
        position = f"{self.latitude:.3f};{self.longitude:.3f}"
        return f"{self.name};{self.region};{self.is_town:d};{self.population};{position};{self.postcodes}"


def table_entry(line: str) -> Entry:
    name, region, town, population, latitude, longitude, postcodes = line.split(";")
    return Entry(name, int(region), float(latitude), float(longitude), town == "1", int(population), postcodes)


def read_register(path: Path) -> list[Entry]:
    towns = []
    for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines()):
        region = NUMBERS[row["voivodeship"]]
        towns.append(Entry(row["name"], region, float(row["latitude"]), float(row["longitude"]), county=row["county"]))
    return towns


def mark_towns(entries: list[Entry], towns: list[Entry]) -> None:
    """Of the places with a town's name, only the one at the town's position is a town.

    Namesakes that count as towns so that the user is asked stay so, outside the town's own voivodeship.
    """
    asked_about = re.split(r",\s+", ANY_NAMESAKE)
    by_name = defaultdict(list)
    for entry in entries:
        by_name[fold(entry.name)].append(entry)
    for town in towns:
        for namesake in by_name[fold(town.name)]:
            if namesake.region == town.region or town.name not in asked_about:
                namesake.is_town = False
    for town in towns:
        ours = min(by_name[fold(town.name)], key=town.km, default=None)
        if ours is None or ours.km(town) > SAME_PLACE_KM:
            raise SystemExit(f"The table lacks {town.name}.")
        ours.is_town = True
        ours.region = town.region
        town.population = ours.population


def correct_voivodeships(entries: list[Entry], towns: list[Entry]) -> None:
    """A village far from every town of its voivodeship lies in that of the nearest town."""
    for entry in entries:
        own_towns = [town for town in towns if town.region == entry.region]
        if min(map(entry.km, own_towns)) > ASTRAY_KM:
            entry.region = min(towns, key=entry.km).region


def seat_of(county: str, own_towns: list[Entry], cities: list[Entry]) -> Entry:
    """The town that the county is named after, which may be a city beside it; or else its largest town."""
    candidates = list(own_towns)
    for city in cities:
        if city.region == own_towns[0].region and min(map(city.km, own_towns)) < SEAT_KM:
            candidates.append(city)

    def stem_length(town: Entry) -> int:
        name = fold(town.name)
        return max(length for length in range(len(name) + 1) if fold(county).startswith(name[:length]))

    def likeness(town: Entry) -> tuple[int, bool, bool, int]:
        is_whole_name = fold(county).startswith(fold(town.name))
        return stem_length(town), is_whole_name, town.county == county, town.population

    alike = [town for town in candidates if stem_length(town) >= SHORTEST_STEM]
    if alike:
        return max(alike, key=likeness)
    return max(own_towns, key=lambda town: town.population)


def county_lines(towns: list[Entry]) -> list[str]:
    cities = [town for town in towns if town.county == town.name]
    by_county = defaultdict(list)
    for town in towns:
        if town.county != town.name:
            by_county[town.county, town.region].append(town)
    lines = list(WITHOUT_TOWNS)
    for (county, region), own_towns in by_county.items():
        seat = seat_of(county, own_towns, cities)
        reach_km = math.ceil(max(map(seat.km, own_towns)))
        lines.append(f"{county};{region};{seat.name};{reach_km}")
    return sorted(lines, key=fold)


def write(path: Path, heading: str, lines: list[str]) -> None:
    path.write_text("\n".join([heading, "", *lines, ""]), encoding="utf-8", newline="\n")


def main(register: Path) -> None:
    heading, _, table = TABLE.read_text(encoding="utf-8").partition("\n\n")
    old_lines = table.splitlines()
    entries = [table_entry(line) for line in old_lines]
    towns = read_register(register)
    mark_towns(entries, towns)
    correct_voivodeships(entries, towns)

    lines = [entry.line() for entry in entries]
    for old, new in zip(old_lines, lines, strict=True):
        if old != new:
            print(f"{old} -> {new}")
    if CREDIT not in heading:
        heading += f"\n{CREDIT}"
    write(TABLE, heading, lines)
    write(COUNTIES, COUNTIES_HEADING, county_lines(towns))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
