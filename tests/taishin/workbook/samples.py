"""A small clean workbook that uses every core sheet, and ways of saving it."""

import csv
import zipfile

import openpyxl
import pytest

from diagnosis.messages.text import InputError
from taishin.workbook.read import building_from_tables, read_building

_CLEAN = """
== building
key | value
name | 第一校舎
Iso | 0.7
drift_limit | 0.008
== storeys
storey | height [mm] | weight [kN] | structure | Fc [N/mm2]
B1 | 3000 | 2941.995 | RC | 20.593965
1 | 3600 | 1961.33 | RC | 20.593965
2 | 3600 | 1961.33 | RC | 17.65197
3 | 3600 | 1470.9975 | RC | 17.65197
PH1 | 2700 | 196.133 | RC | 17.65197
== axes
direction | name | position [mm]
X | X1 | 0
X | X2 | 4500
X | X3 | 9000
Y | Y1 | 0
Y | Y2 | 7000
== column_sections
storey | section | Dx [mm] | Dy [mm] | bars | bars_x | bars_y | bar_grade | hoop | hoop_grade
B1-1 | C1 | 600 | 600 | 8-D22 | 3 | 3 | SD30 | D10@100 | SD30
2-3 | C1 | 500 | 550 | 8-22φ | 3 | 3 | SR24 | 9φ@250 | SR24
== columns
storey | x | y | section | N [kN] | clear_height_x [mm]
B1-3 | X1-X3 | Y1 | C1 | |
B1-3 | X1-X3 | Y2 | C1 | 490.3325 | 1500
== beam_sections
storey | section | b [mm] | D [mm] | top | bottom | bar_grade | stirrup | stirrup_grade
FG-3 | G1 | 350 | 700 | 4-D22 | 3-D22 | SD30 | 9φ@200 | SR24
== beams
storey | frame | bay | section
1-2 | Y1-Y2 | X1-X3 | G1
3 | Y1-Y2 | X1-X3 | G1
== walls
storey | frame | bay | thickness [mm] | vertical | layers | bar_grade
B1-3 | X1 | Y1-Y2 | 150 | 9φ@200 | 2 | SR24
== openings
storey | frame | bay | left [mm] | sill [mm] | width [mm] | height [mm]
1 | X1 | Y1-Y2 | 1500 | 0 | 900 | 2000
== spandrels
storey | frame | bay | spandrel [mm] | hanging [mm]
1-3 | Y1 | X1-X3 | 900 | 300
== strengths
storey | direction | member | type | Qu [kN] | F | prime
1 | X | stair | shear_wall | 980.665 | 1 | no
1 | X | core | flexural_wall | 1961.33 | 1.5 | no
== overrides
storey | member | direction | quantity | value | reason
1 | X2/Y1 | X | Mu | 294.1995 | tested
== motions
file | pgv [kine] | pga [gal]
random | 50 |
"""

#: Sheets that replace or join those above, so that the weights are taken off.
_FLOORS = """
== storeys
storey | height [mm] | structure | Fc [N/mm2] | slab [mm] | finish [kN/m2] | use
B1 | 3000 | RC | 21 | 120 | 1.25 | classroom
1-2 | 3600 | RC | 21 | 120 | 1.25 | classroom
3 | 3600 | RC | 18 | 120 | 2.5 | roof
== slabs
floor | x | y | void | slab [mm] | finish [kN/m2] | use
3F | X2-X3 | Y1-Y2 | no | 150 | 0.75 | corridor
2F | X2-X3 | Y1-Y2 | yes | | |
== cantilevers
floor | frame | bay | length [mm] | side | slab [mm] | use | rail [kN/m]
2F-3F | Y1 | X1-X2 | 1200 | minus | 150 | terrace | 3.5
RF | Y2 | X1-X3 | 600 | plus | 120 | roof | 0
== point_loads
floor | x | y | weight [kN] | name
RF | X2 | Y2 | 80.5 | 高架水槽
3F | X3 | Y1 | 12 | Piano
== line_loads
floor | frame | bay | weight [kN/m] | name
3F | X2 | Y1-Y2 | 2.5 | Partition
RF | Y1 | X1-X3 | 1.25 | Fence
== accepted
code | storey | direction | reason
no_cores | 1-3 | XY | Cores are to be taken before the works
age | | | Surveyed in 2020
"""


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def clean(text=_CLEAN):
    tables = {}
    for block in text.split("== ")[1:]:
        name, *lines = block.strip().splitlines()
        tables[name] = [[_cell(cell.strip()) for cell in line.split("|")] for line in lines]
    return tables


def with_floors():
    """The clean tables with slabs, cantilevers, loads and accepted reasons."""
    return clean() | clean(_FLOORS)


def changed(*edits):
    """The clean tables with edits of the form (sheet, cell, value)."""
    tables = clean()
    for sheet, cell, value in edits:
        rows, row, column = tables[sheet], int(cell[1:]) - 1, ord(cell[0]) - 65
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([None] * (column + 1 - len(rows[row])))
        rows[row][column] = value
    return tables


def read(source):
    return building_from_tables(source) if isinstance(source, dict) else read_building(source)


def faults(source):
    """The messages for a source that must be refused."""
    with pytest.raises(InputError) as caught:
        read(source)
    return [problem.to("en") for problem in caught.value.problems]


def save_xlsx(tables, path, finish=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in tables.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    if finish:
        finish(book)
    book.save(path)
    return path


def save_xls(tables, path, merges=()):
    import xlwt

    book = xlwt.Workbook()
    for name, rows in tables.items():
        page = book.add_sheet(name, cell_overwrite_ok=True)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                if value == "#DIV/0!":
                    page.row(i).set_cell_error(j, value)
                elif value is not None:
                    page.write(i, j, value)
        for sheet, top, bottom, column in merges:
            if sheet == name:
                page.merge(top, bottom, column, column)
    book.save(str(path))
    return path


def save_ods(tables, path, merges=()):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in tables.items():
        page = table.Table(name=name)
        for i, row in enumerate(rows):
            line = table.TableRow()
            for j, value in enumerate(row):
                if isinstance(value, float):
                    cell = table.TableCell(valuetype="float", value=value)
                elif str(value).startswith("="):
                    cell = table.TableCell(formula=f"of:{value}")
                else:
                    cell = table.TableCell()
                    cell.addElement(text.P(text=value or ""))
                for sheet, top, bottom, column in merges:
                    if (sheet, top, column) == (name, i, j):
                        cell.setAttribute("numberrowsspanned", bottom - top + 1)
                line.addElement(cell)
            line.addElement(table.TableCell(numbercolumnsrepeated=16000))
            page.addElement(line)
        rest = table.TableRow(numberrowsrepeated=1048576 - len(rows))
        rest.addElement(table.TableCell(numbercolumnsrepeated=16384))
        page.addElement(rest)
        book.spreadsheet.addElement(page)
    book.save(str(path))
    return path


def save_csv(tables, folder, encoding="utf-8", delimiter=","):
    folder.mkdir(exist_ok=True)
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", encoding=encoding, newline="") as stream:
            csv.writer(stream, delimiter=delimiter).writerows(rows)
    return folder


def repack(path, part, change):
    """Rewrite one part of a ZIP file."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts.get(part, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def damage(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice((1, 1, 3, 10))):
        at = chance.randrange(len(data) + 1)
        data[at : at + chance.choice((0, 1, 1, 9))] = chance.choice((b"", b"9999", b'"', b"<", chance.randbytes(1)))
    return bytes(data)
