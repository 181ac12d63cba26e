"""Reading lists and meter tables, beside version 1.1. The two take turns, and each gives its best processor time.

python -m benchmarks.reading
"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import release

_ROUNDS = 3
_TOWNS = ("Toruń", "Płock", "Ełk", "Kraków", "Gdynia")
_TIMED = """
import pathlib, sys, time
from calc.buildings.listing import examine_listing
times = []
for _ in range(4):
    started = time.process_time()
    examine_listing(pathlib.Path(sys.argv[1]), {})
    times.append(time.process_time() - started)
print(min(times))
"""


def _address(number: int) -> str:
    street = "".join(chr(ord("a") + int(digit)) for digit in str(number // 100))
    return f"ul. Lipowa{street} {number % 100 + 1}"


def _lists() -> dict[str, list[str]]:
    draw = random.Random(1)
    own = ["id,weather,residents,collector,area,tilt,investment,heat_price"]
    office = ["Wykaz budynków", "Lp.;Adres;Miejscowość;Liczba osób;Zużycie c.w.u. [m3];Uwagi"]
    monthly = ["Adres;Miesiąc;Zużycie c.w.u. [m3]"]
    for number in range(10_000):
        people, town = draw.randint(4, 300), draw.choice(_TOWNS)
        own.append(f"{number},{town},{people},FPC,{0.8 * people:.1f},{draw.randint(20, 70)},{2000 * people},96.33")
        office.append(f"{number + 1};{_address(number)};{town};{people};{14 * people},5;")
    for number in range(1000):
        monthly += [f"{_address(number)};2024-{month:02};{draw.randint(30, 45)}" for month in range(1, 13)]
    return {"Our own headings, 10,000 rows": own, "An office's list, 10,000 rows": office, "12,000 months": monthly}


def _seconds(path: Path, folder: Path | None) -> float:
    return float(subprocess.check_output([sys.executable, "-c", _TIMED, path], cwd=folder))


def main() -> None:
    print("| List | Version 1.1 | Now | Ratio (target: 1) |\n|---|---|---|---|")
    with release("1.1") as earlier, tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "list.csv")
        for name, rows in _lists().items():
            path.write_text("\n".join(rows), encoding="utf-8")
            rounds = [(_seconds(path, earlier), _seconds(path, None)) for _ in range(_ROUNDS)]
            then, now = map(min, zip(*rounds, strict=True))
            print(f"| {name} | {then:.2f} s | {now:.2f} s | {now / then:.2f} |", flush=True)


if __name__ == "__main__":
    main()
