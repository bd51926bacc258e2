"""The case files, and a bare two-storey frame to add to: 3 by 2 columns of 600 mm at 6 m, girders 700 mm deep."""

import re
from pathlib import Path

import taishin
from diagnosis.building.grid import Direction
from diagnosis.structure.structure import resolve
from taishin.stbridge.convert import import_model
from taishin.workbook.tables import Marked, plain

CASES = Path(__file__).parents[2] / "cases" / "import"
BARE = re.sub(r"(?s)<StbWalls>.*</StbOpens>", "", (CASES / "wall_offset_ref.stb").read_text(encoding="utf-8"))
_SLAB = """<StbSecSlab_RC id="7" name="S1"><StbSecFigureSlab_RC><StbSecSlab_RC_Straight depth="150"/>
</StbSecFigureSlab_RC></StbSecSlab_RC>"""


class Model:
    def __init__(self, folder):
        self.path, self.text, self.count = (
            folder / "a.stb",
            BARE.replace("</StbSections>", _SLAB + "</StbSections>"),
            100,
        )

    def edit(self, old, new):
        assert old in self.text
        self.text = self.text.replace(old, new, 1)
        return self

    def set(self, tag, id, attributes):
        return self.edit(f'<{tag} id="{id}" ', f'<{tag} id="{id}" {attributes} ')

    def node(self, point):
        self.count += 1
        self.edit("</StbNodes>", '<StbNode id="{}" X="{}" Y="{}" Z="{}"/></StbNodes>'.format(self.count, *point))
        return self.count

    def add(self, tag, section, attributes, inside=""):
        self.count += 1
        member = f'<{tag} id="{self.count}" id_section="{section}" {attributes}>{inside}</{tag}>'
        return self.edit("</StbMembers>", f"<{tag}s>{member}</{tag}s></StbMembers>")

    def bar(self, tag, a, b, attributes=""):
        upright = tag in ("StbColumn", "StbPost")
        first, last = ("bottom", "top") if upright else ("start", "end")
        ends = f'id_node_{first}="{self.node(a)}" id_node_{last}="{self.node(b)}" '
        return self.add(tag, 1 if upright else 2, ends + attributes)

    def plate(self, tag, points, attributes="", opening=None):
        inside = f"<StbNodeIdOrder>{' '.join(str(self.node(point)) for point in points)}</StbNodeIdOrder>"
        if opening:
            inside += '<StbOpen id="1" position_X="{}" position_Y="{}" length_X="{}" length_Y="{}"/>'.format(*opening)
        return self.add(tag, 3 if tag == "StbWall" else 7, attributes, inside)

    def wall(self, attributes="", x=(0, 6000), z=(0, 3600), y=(0, 0), opening=None):
        corners = [(x[i], y[i], z[k]) for i, k in ((0, 0), (1, 0), (1, 1), (0, 1))]
        return self.plate("StbWall", corners, attributes, opening)

    def slab(self, x, y, attributes="", z=3600, opening=None):
        corners = [(x[i], y[k], z) for i, k in ((0, 0), (1, 0), (1, 1), (0, 1))]
        return self.plate("StbSlab", corners, attributes, opening)

    def read(self):
        self.path.write_text(self.text, encoding="utf-8")
        return Read(self.path)


class Read:
    def __init__(self, path):
        self.imported = import_model(path)
        self.tables = self.imported.tables

    def rows(self, sheet, *names):
        return [tuple(plain(row.get(name)) for name in names) for row in self.tables.get(sheet, ())]

    def logged(self, words):
        """The elements that were logged for a reason with these words."""
        entries = (*self.imported.skipped.items(), *self.imported.assumed.items())
        return [element for why, elements in entries if words in why.en for element in elements]

    def marked(self, sheet, words):
        notes = (row["note"] for row in self.tables[sheet])
        return [note.value for note in notes if isinstance(note, Marked) and words in note.note.en]

    def result(self):
        return taishin.diagnose(taishin.load(self.tables)).to_dict()

    def storey(self, direction="X", name="1"):
        return next(row for row in self.result()["storeys"] if (row["storey"], row["direction"]) == (name, direction))

    def structure(self):
        return resolve(taishin.load(self.tables))

    def clear_height(self, name, direction="X", storey="1"):
        structure = self.structure()
        column = next(column for column in structure.building.columns_in[storey] if column.name == name)
        h, Db, sill, head = structure.uprights.heights(column, Direction(direction))
        return min(head, h - Db) - sill

    def weights(self):
        return [floor.weight / 1e3 for floor in self.structure().loads.floors.values()]
