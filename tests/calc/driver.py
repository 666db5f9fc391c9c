"""Works in a headless Calc as a person would: python driver.py SOFFICE JOB < arguments.json

It runs in a Python that has `uno`, in a folder that holds the profile, and prints JSON.
"""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.FormulaResult import STRING

FILTERS = {"ods": "calc8", "xlsx": "Calc MS Excel 2007 XML", "xls": "MS Excel 97"}
FIRST_RESULT_COLUMN = 20  # the arguments' cells lie left of it
IN_FORMULAS, WITHOUT_ASKING = 0, 4


def options(**values):
    return [PropertyValue(Name=name, Value=value) for name, value in values.items()]


def url(name):
    return Path(name).absolute().as_uri()


@contextmanager
def office():
    """The context of a LibreOffice of our own, which ends with the block."""
    pipe = f"pipe,name=xlthreads{os.getpid()};urp;"
    command = [sys.argv[1], f"-env:UserInstallation={url('profile')}", "--headless"]
    process = subprocess.Popen([*command, "--norestore", f"--accept={pipe}"], stdout=sys.stderr)
    resolver = create(uno.getComponentContext(), "bridge.UnoUrlResolver")
    for _ in range(1200):
        try:
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            break
        except NoConnectException:
            time.sleep(0.05)
    try:
        yield context
    finally:
        create(context, "frame.Desktop").terminate()
        process.wait(60)


def create(context, service):
    return context.ServiceManager.createInstanceWithContext(f"com.sun.star.{service}", context)


def load(context, address="private:factory/scalc", **how):
    desktop = create(context, "frame.Desktop")
    return desktop.loadComponentFromURL(address, "_blank", 0, options(Hidden=True, **how))


def shown(cell):
    """A cell's number or text. An error comes as {"error": its text}."""
    if cell.getError():
        return {"error": cell.String}
    return cell.String if cell.FormulaResultType2 == STRING else cell.Value


def enter(sheet, case):
    """Type a case's cells and its formula, the latter with Ctrl+Shift+Enter if it has a shape."""
    for address, content in case.get("cells", {}).items():
        cell = sheet.getCellRangeByName(address)
        is_text = isinstance(content, str) and not content.startswith("=")
        setattr(cell, "String" if is_text else "FormulaLocal", str(content))
    if "shape" in case:
        result_area(sheet, case).setArrayFormula(case["formula"])
    else:
        result_area(sheet, case).getCellByPosition(0, 0).FormulaLocal = case["formula"]


def result_area(sheet, case):
    height, width = case.get("shape", (1, 1))
    left = FIRST_RESULT_COLUMN
    return sheet.getCellRangeByPosition(left, 0, left + width - 1, height - 1)


def results(book, cases):
    grids = []
    for at, case in enumerate(cases):
        area = result_area(book.Sheets[at], case)
        rows, columns = range(area.Rows.Count), range(area.Columns.Count)
        grids.append([[shown(area.getCellByPosition(c, r)) for c in columns] for r in rows])
    return grids


def evaluate(cases, save_as):
    """Each case on a sheet of its own. Then, in a new LibreOffice, the saved files recalculated."""
    with office() as context:
        book = load(context)
        for at, case in enumerate(cases):
            book.Sheets.insertNewByName(f"case{at}", at)
            enter(book.Sheets[at], case)
        found = {"typed": results(book, cases), "help": function_help(context)}
        for kind in save_as:
            book.storeToURL(url(f"saved.{kind}"), options(FilterName=FILTERS[kind]))
        book.close(True)
    with office() as context:
        for kind in save_as:
            book = load(context, url(f"saved.{kind}"))
            book.calculateAll()
            found[kind] = results(book, cases)
            book.close(True)
    return found


def function_help(context):
    """What the Function Wizard shows."""
    found = {}
    descriptions = create(context, "sheet.FunctionDescriptions")
    for name in descriptions.ElementNames:
        if name.startswith("THREAD_"):
            entry = {item.Name: item.Value for item in descriptions.getByName(name)}
            arguments = [[a.Name, a.Description, a.IsOptional] for a in entry["Arguments"]]
            found[name] = [entry["Description"], arguments]
    return found


def replace(name, find, by):
    """Column A of a file after Find and Replace with a regular expression."""
    with office() as context:
        book = load(context, url(name))
        book.calculateAll()
        sheet = book.Sheets[0]
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        cells = [sheet.getCellByPosition(0, row) for row in range(cursor.RangeAddress.EndRow + 1)]
        search = sheet.createReplaceDescriptor()
        search.SearchRegularExpression, search.SearchType = True, IN_FORMULAS
        search.SearchString, search.ReplaceString = find, by
        sheet.replaceAll(search)
        values = [shown(cell) for cell in cells]
        book.close(True)
    return values


def retype(name, cases, rows):
    """For each case, the first rows of some sheets of a file, after typing over some cells.

    A case has the sheets' names and the contents by address, which go in the first of them.
    """
    grids = []
    with office() as context:
        book = load(context, url(name))
        book.calculateAll()
        for titles, contents in cases:
            cells = [book.Sheets[titles[0]].getCellRangeByName(address) for address in contents]
            before = [cell.DataArray for cell in cells]
            for cell, content in zip(cells, contents.values(), strict=True):
                cell.DataArray = [[content]]
            grids.append({title: top_of(book.Sheets[title], rows) for title in titles})
            for cell, content in zip(cells, before, strict=True):
                cell.DataArray = content
        book.close(True)
    return grids


def top_of(sheet, rows):
    """The first rows of a sheet, with an error as its text."""
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    end = cursor.RangeAddress
    area = sheet.getCellRangeByPosition(0, 0, end.EndColumn, min(end.EndRow, rows - 1))
    return [
        [
            area.getCellByPosition(c, r).String if cell is None else cell
            for c, cell in enumerate(row)
        ]
        for r, row in enumerate(area.DataArray)
    ]


def run_macro(name, macro, arguments):
    """What a function of an add-in for Excel returns in LibreOffice's own VBA."""
    with office() as context:
        # LibreOffice does not recognise any .xlam by itself, so name the filter.
        how = {"FilterName": "Calc MS Excel 2007 VBA XML", "MacroExecutionMode": WITHOUT_ASKING}
        book = load(context, url(name), **how)
        address = f"vnd.sun.star.script:{macro}?language=Basic&location=document"
        result, *_ = book.ScriptProvider.getScript(address).invoke(tuple(arguments), (), ())
        book.close(True)
    return result


def timings(texts, singles):
    """Seconds for the first call, for each of many single formulas, and for one over all texts."""

    def timed(action):
        start = time.perf_counter()
        action()
        return time.perf_counter() - start

    with office() as context:
        book = load(context)
        sheet = book.Sheets[0]
        sheet.getCellRangeByName(f"A1:A{len(texts)}").setDataArray([[text] for text in texts])
        first = sheet.getCellRangeByName("B1")
        cold = timed(
            lambda: (first.setPropertyValue("FormulaLocal", "=THREAD_D2(A1)"), first.Value)
        )
        sheet.getCellRangeByName(f"B1:B{singles}").fillAuto(0, 1)
        single = min(timed(book.calculateAll) for _ in range(3)) / singles
        sheet.getCellRangeByName(f"B1:B{singles}").clearContents(0xFF)
        whole = sheet.getCellRangeByName(f"C1:C{len(texts)}")
        whole.setArrayFormula(f"=THREAD_D2(A1:A{len(texts)})")
        in_one = min(timed(book.calculateAll) for _ in range(3))
        values = [row[0] for row in whole.DataArray]
        book.close(True)
    return {"cold": cold, "single": single, "range": in_one, "values": values}


def time_changes(name, cells):
    """For each sheet, the seconds from raising a number to having every cell's new value."""
    times = {}
    with office() as context:
        book = load(context, url(name))
        book.calculateAll()
        for title, address in cells.items():
            sheet, start = book.Sheets[title], time.perf_counter()
            sheet.getCellRangeByName(address).Value *= 1.5
            book.calculate()
            top_of(sheet, 300)
            times[title] = time.perf_counter() - start
        book.close(True)
    return times


if __name__ == "__main__":
    json.dump(globals()[sys.argv[2]](**json.load(sys.stdin)), sys.stdout)
