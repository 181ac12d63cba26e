"""The one Python process behind Excel. xlwings' DLL starts it with a COM class id."""

import atexit
import sys
from importlib import import_module

from xl_addin.excel import environment, start_log


def main(class_id: str) -> int:
    try:
        environment.repair()
        # Loaded before serving, so that a broken installation is a failed start with a logged cause.
        import_module("xl_addin.excel.functions")
        import_module("xlwings.com_server").serve(class_id)
    except Exception as error:
        start_log.write(error)
        return 1
    finally:
        # At exit, xlwings would kill every Excel that shows no workbook, such as one at its start screen.
        if engine := sys.modules.get("xlwings._xlwindows"):
            atexit.unregister(engine.cleanup)
    return 0


if __name__ == "__main__":
    # xlwings prints as it starts, and the handle that a console's child inherits cannot be written to.
    sys.stdout = sys.stderr = None
    sys.exit(main(sys.argv[1]))
