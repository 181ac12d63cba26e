"""Edits workbooks in LibreOffice as a user does. It is run by the system's Python, which has UNO.

Arguments: soffice, a profile and a JSON list of [source, steps, target]. A step names cells by a defined name.
"""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import uno
from uno_session import connect

FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".xls": "MS Excel 97", ".ods": "calc8"}


def step(book, action, name, *more):
    cells = book.NamedRanges.getByName(name).ReferredCells
    sheet, at = cells.Spreadsheet, cells.RangeAddress
    if action == "type":
        sheet.getCellByPosition(at.StartColumn, at.StartRow).Formula = more[0]
    elif action == "type at":
        sheet.getCellByPosition(more[0], at.StartRow + more[1]).Formula = more[2]
    elif action == "delete rows":
        sheet.Rows.removeByIndex(at.StartRow + more[0], more[1])
    elif action == "insert row":
        sheet.Rows.insertByIndex(at.StartRow + more[0], 1)
    elif action == "insert column":
        sheet.Columns.insertByIndex(more[0], 1)
    elif action == "cut onto":
        sheet.moveRange(book.NamedRanges.getByName(more[0]).ReferredCells.getCellByPosition(0, 0).CellAddress, at)
    elif action == "cut aside":
        sheet.moveRange(sheet.getCellByPosition(9, at.StartRow).CellAddress, at)
    elif action == "sort":
        rows = sheet.getCellRangeByPosition(0, at.StartRow, 3, at.StartRow + more[0] - 1)
        rows.setFormulaArray(tuple(sorted(rows.getFormulaArray())))
    elif action == "copy sheet":
        book.Sheets.copyByName(sheet.Name, more[0], 0)
        book.Sheets.getByName(more[0]).getCellByPosition(at.StartColumn, at.StartRow).Formula = more[1]
    elif action == "rename sheet":
        sheet.Name = more[0]
        book.Sheets.moveByName(more[0], 5)
    else:
        raise ValueError(action)


if __name__ == "__main__":
    soffice, profile, jobs = sys.argv[1:]
    pipe = f"pipe,name=helioaudit{os.getpid()};urp"
    command = [soffice, f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", f"--accept={pipe}"]
    office = subprocess.Popen(command, start_new_session=True, stdout=subprocess.DEVNULL)
    try:
        context = connect(pipe)
        desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        for source, steps, target in json.loads(jobs):
            hidden = uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name="Hidden", Value=True)
            book = desktop.loadComponentFromURL(Path(source).as_uri(), "_blank", 0, (hidden,))
            for each in steps:
                step(book, *each)
            book.calculateAll()
            saved_as = uno.createUnoStruct(
                "com.sun.star.beans.PropertyValue", Name="FilterName", Value=FILTERS[Path(target).suffix]
            )
            book.storeToURL(Path(target).as_uri(), (saved_as,))
            book.close(True)
    finally:
        os.killpg(office.pid, signal.SIGKILL)
    os._exit(0)  # UNO's threads may crash an orderly exit once their peer is gone
