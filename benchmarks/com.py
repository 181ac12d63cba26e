"""10,000 SHD values as one array through xlwings' DLL and COM, against 10,000 single calls. Excel is not involved.

python -m benchmarks.com [--work DIR]

On Linux it builds the installer and installs it under Wine, unless DIR has that already. On Windows it calls the
installed add-in.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

VALUES = 10_000


def measure() -> None:
    from xl_addin.excel.client import Client

    areas, demands = [1 + row / 1000 for row in range(VALUES)], [3000.0 + row for row in range(VALUES)]
    client = Client()
    client.call("SHD", 4, 4800)  # starts the server

    started = time.perf_counter()
    singles = [client.call("SHD", area, demand) for area, demand in zip(areas, demands, strict=True)]
    single_seconds = time.perf_counter() - started

    times = []
    for _ in range(3):
        started = time.perf_counter()
        column = client.call("SHD", [[each] for each in areas], [[each] for each in demands])
        times.append(time.perf_counter() - started)
    client.stop()

    if any(abs(single - cell) > 1e-12 for single, (cell,) in zip(singles, column, strict=True)):
        raise RuntimeError("The array differs from the single calls")
    array_seconds = sorted(times)[1]
    ratio = single_seconds / array_seconds
    print(f"Single calls {single_seconds:.1f} s, one array {array_seconds:.2f} s: {ratio:.0f} times (target: 20)")


def measure_under_wine(work: Path) -> None:
    from windows.check import quick_setup, succeeded
    from windows.conda_forge import windows_python
    from windows.wine import running

    with running(work) as wine:
        if not (wine.program / "uninstall.exe").exists():
            wine.lend_ucrt(windows_python(wine.work / "downloads") / "ucrtbase.dll")
            succeeded(wine.run(quick_setup(wine.work), "/S"))
        print(succeeded(wine.python(Path(__file__).resolve(), seconds=900)), end="")


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--work", type=Path, help="keep Wine's prefix here")
    work = parser.parse_args().work
    if sys.platform == "win32":
        measure()
    else:
        with tempfile.TemporaryDirectory() as scratch:
            measure_under_wine(work or Path(scratch))


if __name__ == "__main__":
    main()
