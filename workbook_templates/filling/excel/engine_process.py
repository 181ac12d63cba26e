"""The formula engine in a process of its own, whose panic, crash or hang harms nobody. Run as a script."""

import faulthandler
import pickle
import sys

import formualizer

_SECONDS = 20


def serve() -> None:
    """Until the other end closes the pipe, which raises EOFError."""
    while True:
        workbook = pickle.load(sys.stdin.buffer)
        faulthandler.dump_traceback_later(_SECONDS, exit=True)  # needs no turn from the interpreter
        pickle.dump(formualizer.recalculate_xlsx_bytes(workbook)["bytes"], sys.stdout.buffer)
        sys.stdout.buffer.flush()
        faulthandler.cancel_dump_traceback_later()


if __name__ == "__main__":
    serve()
