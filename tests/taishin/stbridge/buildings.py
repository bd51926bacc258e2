"""Random buildings, as a workbook's tables and as ST-Bridge written in different ways."""

import math
import random
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, product
from xml.etree.ElementTree import Element, SubElement, tostring

#: Dx, Dy, bars on the X and Y faces, and the hoops' pitch.
COLUMNS = {"C1": (600, 600, 4, 4, 200), "C2": (700, 500, 3, 5, 100), "C3": (550, 650, 4, 3, 150)}
#: Depth, and the top bars at the two ends.
GIRDERS = {"G1": (700, 4, 4), "G2": (600, 6, 3), "G3": (800, 3, 5)}
WALL_BARS = {"vertical": "D10@200", "horizontal": "D10@250", "layers": 1, "bar_grade": "SD295"}
FILLS = ("wall", "opening", "spandrel", "wing", "slit", "slit_wings", "slit_spandrel", "thin", None, None, None, None)


@dataclass
class Plan:
    """Places are (i, k) on the grid. A bay is its storey, the dimension that it runs along, and its two places."""

    lines: list[list[float]]
    heights: list[float]
    columns: dict = field(default_factory=dict)
    girders: dict = field(default_factory=dict)
    fills: dict = field(default_factory=dict)
    #: The thickness of each panel's slab, or None for a void.
    slabs: dict = field(default_factory=dict)
    cantilevers: dict = field(default_factory=dict)
    joists: list = field(default_factory=list)
    offsets: dict = field(default_factory=dict)
    feet: dict = field(default_factory=dict)
    parapet: float = 0

    def crossing(self, place):
        return self.lines[0][place[0]], self.lines[1][place[1]]

    def centre(self, place):
        return tuple(a + b for a, b in zip(self.crossing(place), self.offsets.get(place, (0, 0)), strict=True))

    def faces(self, bay):
        storey, along, a, b = bay
        return [self.centre(p)[along] + s * COLUMNS[self.columns[storey, p]][along] / 2 for p, s in ((a, 1), (b, -1))]

    def soffit(self, bay):
        name, offset = self.girders[bay]
        return self.heights[bay[0]] - GIRDERS[name][0] + offset


def random_plan(chance):
    spans = [[chance.randrange(5000, 7500, 100) for _ in range(count)] for count in (chance.randint(2, 3), 2)]
    heights = [chance.randrange(3300, 4000, 100) for _ in range(chance.randint(1, 3))]
    plan = Plan([list(accumulate(s, initial=chance.choice((0, -2500)))) for s in spans], heights)
    places = list(product(*(range(len(line)) for line in plan.lines)))
    plan.offsets = {p: (chance.choice((0, 150, -200)), chance.choice((0, 100, -250))) for p in chance.sample(places, 3)}
    plan.feet = dict.fromkeys(chance.sample(places, 2), chance.choice((0, 600, 1500)))
    plan.parapet = chance.choice((0, 600, 1100))
    bays = [
        (d, a, b) for a, b in product(places, places) for d in (0, 1) if (b[d] - a[d], b[1 - d] - a[1 - d]) == (1, 0)
    ]
    panels = [p for p in places if (p[0] + 1, p[1] + 1) in places]
    for storey in range(len(heights)):
        plan.columns |= {(storey, place): chance.choice(list(COLUMNS)) for place in places}
        for bay in ((storey, *each) for each in bays):
            raised = not storey and any(plan.feet.get(place) for place in bay[2:])
            fill = None if raised else chance.choice(FILLS)
            offset = 0 if fill or raised else chance.choice((0, 0, 0, 0, -200, -900, -1800))
            plan.girders[bay] = chance.choice(list(GIRDERS)), offset
            if fill:
                plan.fills[bay] = fill, chance.choice((120, 150, 180)), chance.randrange(400, 1300, 50), chance.random()
        plan.slabs |= {(storey, panel): 130 for panel in panels}
        plan.slabs[storey, chance.choice(panels)] = chance.choice((180, None if storey < len(heights) - 1 else 200))
        if storey < len(heights) - 1:
            plan.cantilevers[storey, 0, (0, 0), (1, 0)] = chance.choice((900, 1500))
        square = [p for p in panels if not {(p[0] + i, p[1] + k) for i in (0, 1) for k in (0, 1)} & set(plan.offsets)]
        plan.joists += [(storey, panel) for panel in square[:1] if plan.slabs[storey, panel] == 130]
    return plan


def _name(dimension, index):
    return f"{'XY'[dimension]}{index + 1}"


def tables(plan):
    """As an engineer would type it."""
    book = defaultdict(list)
    axes = {(d, position): _name(d, i) for d, line in enumerate(plan.lines) for i, position in enumerate(line)}

    def axis(dimension, position):
        return axes.setdefault((dimension, position), f"W{len(axes)}")

    def located(bay, first=None, last=None):
        storey, along, a, b = bay
        ends = [_name(along, p[along]) if at is None else axis(along, at) for p, at in ((a, first), (b, last))]
        return {"storey": storey + 1, "frame": _name(1 - along, a[1 - along]), "bay": "-".join(ends)}

    for i, height in enumerate(plan.heights):
        deck = {"slab": 130, "finish": 2.2, "use": "office", "parapet": plan.parapet * (i == len(plan.heights) - 1)}
        book["storeys"].append({"storey": i + 1, "height": height, "structure": "RC", "Fc": 21, **deck})
    for name, (Dx, Dy, nx, ny, pitch) in COLUMNS.items():
        bars = {"bars": f"{2 * (nx + ny) - 4}-D22", "bars_x": nx, "bars_y": ny, "bar_grade": "SD345"}
        hoops = {"hoop": f"D10@{pitch}", "hoop_grade": "SD295", "hoop_legs_x": 2, "hoop_legs_y": 3, "hook": 90}
        book["column_sections"].append({"storey": "all", "section": name, "Dx": Dx, "Dy": Dy, **bars, **hoops})
    for (name, (D, *tops)), end in product(GIRDERS.items(), (0, 1)):
        bars = {"top": f"{tops[end]}-D22", "bottom": "3-D22", "bar_grade": "SD345"}
        stirrups = {"stirrup": "D10@200", "stirrup_grade": "SD295"}
        book["beam_sections"].append(
            {"storey": "all", "section": f"{name}{'ab'[end]}", "b": 350, "D": D, **bars, **stirrups}
        )
    for (storey, place), name in plan.columns.items():
        x, y = plan.offsets.get(place, (0, 0))
        where = {"storey": storey + 1, "x": _name(0, place[0]), "y": _name(1, place[1]), "offset_x": x, "offset_y": y}
        book["columns"].append(where | {"section": name, "foot": 0 if storey else plan.feet.get(place, 0)})
    for bay, (name, offset) in plan.girders.items():
        book["beams"].append(located(bay) | {"section": f"{name}a", "end_section": f"{name}b", "offset": offset})
    for storey, (i, k) in plan.joists:
        frame = axis(0, plan.lines[0][i] + 2450)
        span = f"{_name(1, k)}-{_name(1, k + 1)}"
        book["beams"].append({"storey": storey + 1, "frame": frame, "bay": span, "section": "G1a", "secondary": True})
    for bay, (kind, t, size, luck) in plan.fills.items():
        (low, high), wall = plan.faces(bay), {"thickness": t, **WALL_BARS}
        if kind in ("spandrel", "slit_spandrel"):
            sizes = {"spandrel": size, "hanging": 400 * (luck < 0.5), "thickness": t}
            book["spandrels"].append(located(bay) | sizes | {"slit_end": kind == "slit_spandrel"})
        elif kind == "wing":
            book["walls"].append(located(bay, last=low + size) | wall)
        elif kind == "slit_wings":
            book["walls"].append(located(bay, last=low + size) | wall | {"slit_end": True})
            book["walls"].append(located(bay, low + size, high - 500) | wall)
            book["walls"].append(located(bay, first=high - 500) | wall | {"slit_start": True})
        elif kind == "thin":
            for storey, height in ((bay[0], plan.heights[bay[0]] / 2), (bay[0] - 1, plan.heights[bay[0]] / 2)):
                load = {"storey": storey + 1, "weight": (24 * 0.001 + 0.8) * height / 1e3}
                book["line_loads"] += [located(bay) | load] if storey >= 0 else []
        else:
            book["walls"].append(located(bay) | wall | {"slit_start": kind == "slit"})
        if kind == "opening":
            left = low + size - plan.crossing(bay[2])[bay[1]]
            book["openings"].append(located(bay) | {"left": left, "sill": 900, "width": _width(luck), "height": 1400})
    for (storey, (i, k)), t in plan.slabs.items():
        where = {"storey": storey + 1, "x": f"X{i + 1}-X{i + 2}", "y": f"Y{k + 1}-Y{k + 2}"}
        book["slabs"] += [where | {"void": t is None, "slab": t}] if t != 130 else []
    book["cantilevers"] = [
        located(bay) | {"length": length, "side": "minus"} for bay, length in plan.cantilevers.items()
    ]
    book["axes"] = [{"direction": "XY"[d], "name": name, "position": at} for (d, at), name in axes.items()]
    return {sheet: rows for sheet, rows in book.items() if rows}


def _width(luck):
    return 900 + 100 * round(luck * 18)


class Writer:
    """``moved`` is the chance that a member has nodes of its own in place of offsets. ``turn`` turns the whole."""

    def __init__(self, plan, seed, version, moved, turn=0):
        self.plan, self.chance, self.version, self.moved, self.turn = plan, random.Random(seed), version, moved, turn
        self.old, self.levels = version.startswith("1"), list(accumulate(plan.heights, initial=450))
        self.nodes, self.count = {}, 0
        self.members, self.sections = defaultdict(list), Element("StbSections")

    def text(self):
        self.columns()
        self.girders()
        self.walls()
        self.floors()
        root = Element("ST_BRIDGE", version=self.version)
        self.add(root, "StbCommon", **{"concrete_strength" if self.old else "strength_concrete": "Fc21"})
        model = SubElement(root, "StbModel")
        nodes = SubElement(model, "StbNodes")
        for point, id in self.nodes.items():
            self.add(
                nodes, "StbNode", id=id, **dict(zip("xyz" if self.old else "XYZ", self.turned(point), strict=True))
            )
        axes, stories, members = (SubElement(model, tag) for tag in ("StbAxes", "StbStories", "StbMembers"))
        for d, line in enumerate(self.plan.lines):
            group = axes if self.old else self.add(axes, "StbParallelAxes", X=0, Y=0, angle=(270, 0)[d] + self.turn)
            for i, at in enumerate(line):
                self.add(group, f"Stb{'XY'[d]}_Axis" if self.old else "StbParallelAxis", name=_name(d, i), distance=at)
        for i, z in enumerate(self.levels):
            self.add(stories, "StbStory", id=i + 1, name=f"Z{i}", height=z, kind="GENERAL")
        for tag, own in self.members.items():
            SubElement(members, f"{tag}s").extend(self.chance.sample(own, len(own)))
        model.append(self.sections)
        return tostring(root, encoding="unicode")

    def add(self, parent, tag, **values):
        return SubElement(parent, tag, {name: str(value) for name, value in values.items()})

    def member(self, tag, section, **values):
        self.count += 1
        member = self.add(Element("_"), tag, id=self.count, id_section=section, kind_structure="RC", **values)
        self.members[tag].append(member)
        return member

    def section(self, tag, **values):
        self.count += 1
        return self.add(self.sections, tag, id=self.count, **values), self.count

    def turned(self, point):
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos, point[2]

    def node(self, point):
        return self.nodes.setdefault(tuple(point), len(self.nodes) + 1)

    def coin(self, chance=0.5):
        return self.chance.random() < chance

    def shift(self, point, node):
        return dict(zip("XYZ", self.turned([a - b for a, b in zip(point, node, strict=True)]), strict=True))

    def ends(self, names, points, nodes):
        """Either the nodes are where the member is, or offsets take it there."""
        nodes, values = points if self.coin(self.moved) else nodes, {}
        for name, point, node in zip(names, points, nodes, strict=True):
            values[f"idNode_{name}" if self.old else f"id_node_{name}"] = self.node(node)
            values |= {f"offset_{name}_{way}": size for way, size in self.shift(point, node).items()}
        if self.old and self.shift(points[0], nodes[0]) == self.shift(points[1], nodes[1]):
            whole = {"X": "offset_X", "Y": "offset_Y"} if "top" in names else {"Z": "level"}
            for way, name in whole.items():
                values[name] = values[f"offset_{names[0]}_{way}"]
                values |= {f"offset_{end}_{way}": 0 for end in names}
        return values

    def columns(self):
        plan = self.plan
        for (storey, place), name in plan.columns.items():
            turned = self.coin()
            Dx, Dy, nx, ny, pitch = COLUMNS[name]
            (Dx, Dy), (nx, ny), legs = (pair[:: -1 if turned else 1] for pair in ((Dx, Dy), (nx, ny), (2, 3)))
            if self.old:
                sizes = {"D_reinforcement_main": "D22", "D_reinforcement_band": "D10"}
                grades = {"strength_reinforcement_main": "SD345", "strength_reinforcement_band": "SD295"}
                section, id = self.section("StbSecColumn_RC", name=name, **sizes, **grades)
                self.add(SubElement(section, "StbSecFigure"), "StbSecRect", DX=Dx, DY=Dy)
                counts = {"count_main_X_1st": nx, "count_main_Y_1st": ny, "count_main_total": 0, "pitch_band": pitch}
                counts |= {"count_band_dir_X": legs[0], "count_band_dir_Y": legs[1]}
                self.add(SubElement(section, "StbSecBar_Arrangement"), "StbSecRect_Column_Same", **counts)
            else:
                section, id = self.section("StbSecColumn_RC", name=name)
                self.add(SubElement(section, "StbSecFigureColumn_RC"), "StbSecColumn_RC_Rect", width_X=Dx, width_Y=Dy)
                bars = {"D_main": "D22", "D_band": "D10", "strength_main": "SD345", "strength_band": "SD295"}
                bars |= {"N_main_X_1st": nx, "N_main_Y_1st": ny, "N_main_total": 2 * (nx + ny) - 4, "pitch_band": pitch}
                bars |= {"N_band_direction_X": legs[0], "N_band_direction_Y": legs[1]}
                self.add(SubElement(section, "StbSecBarArrangementColumn_RC"), "StbSecBarColumn_RC_RectSame", **bars)
            low, high = self.levels[storey : storey + 2]
            cuts = [(low + (0 if storey else plan.feet.get(place, 0)), low), *[(low + 1800,) * 2] * self.coin(0.2)]
            for piece in pairwise([*cuts, (high, high)]):
                points = [(*plan.centre(place), z) for z, _ in piece]
                ends = self.ends(("bottom", "top"), points, [(*plan.crossing(place), z) for _, z in piece])
                self.member("StbColumn", id, rotate=self.turn + 90 * turned, **ends)

    def beam_section(self, D, tops, outer_inner=False):
        sizes = {"D_stirrup": "D10", "strength_stirrup": "SD295"}
        if self.old:
            main = {"D_reinforcement_main": "D22", "strength_reinforcement_main": "SD345"}
            section, id = self.section("StbSecBeam_RC", isOutIn=outer_inner, **sizes, **main)
            self.add(SubElement(section, "StbSecFigure"), "StbSecStraight", width=350, depth=D)
            holder, tag, n = SubElement(section, "StbSecBar_Arrangement"), "StbSecBeam_Start_End_Section", "count"
            sizes = {}
        else:
            section, id = self.section("StbSecBeam_RC", isOutin=str(outer_inner).lower())
            self.add(SubElement(section, "StbSecFigureBeam_RC"), "StbSecBeam_RC_Straight", width=350, depth=D)
            holder, tag, n = SubElement(section, "StbSecBarArrangementBeam_RC"), "StbSecBarBeam_RC_StartEnd", "N"
            sizes |= {"D_main": "D22", "strength_main": "SD345"}
        for pos, top in self.chance.sample(list(zip(("START", "END"), tops, strict=True)), 2):
            counts = {f"{n}_main_top_1st": top, f"{n}_main_bottom_1st": 3, f"{n}_stirrup": 2}
            self.add(holder, tag, pos=pos, pitch_stirrup=200, **sizes, **counts)
        return id

    def girders(self):
        plan = self.plan
        for (storey, _, *places), (name, offset) in plan.girders.items():
            (D, *tops), z, step = GIRDERS[name], self.levels[storey + 1], self.chance.choice((1, -1))
            points = [(*plan.centre(place), z + offset) for place in places[::step]]
            nodes = [(*plan.crossing(place), z) for place in places[::step]]
            if self.coin(0.2):
                middle = [tuple((a + b) / 2 for a, b in zip(*pair, strict=True)) for pair in (points, nodes)]
                middle[1] = (*middle[0][:2], z)
                for i, top in enumerate(tops[::step]):
                    halves = [(ends[i], own)[:: 1 - 2 * i] for ends, own in zip((points, nodes), middle, strict=True)]
                    self.member("StbGirder", self.beam_section(D, (top, top)), **self.ends(("start", "end"), *halves))
                continue
            said = dict(zip(("section_io_start", "section_io_end"), ("OUT", "IN")[::step], strict=True))
            outer_inner = self.coin()
            section = self.beam_section(D, tops if outer_inner else tops[::step], outer_inner)
            self.member(
                "StbGirder", section, **self.ends(("start", "end"), points, nodes), **said if outer_inner else {}
            )
        for storey, (i, k) in plan.joists:
            points = [(plan.lines[0][i] + 2450, y, self.levels[storey + 1]) for y in plan.lines[1][k : k + 2]]
            self.member("StbBeam", self.beam_section(700, (4, 4)), **self.ends(("start", "end"), points, points))

    def plate(self, tag, section, points, nodes, **values):
        nodes = points if self.old or self.coin(self.moved) else nodes
        member, ids = self.member(tag, section, **values), [self.node(node) for node in nodes]
        if self.old:
            holder = SubElement(member, "StbNodeid_List")
            holder.extend(Element("StbNodeid", id=str(id)) for id in ids)
            return member
        SubElement(member, "StbNodeIdOrder").text = " ".join(map(str, ids))
        holder = SubElement(member, f"{tag}OffsetList")
        for id, point, node in zip(ids, points, nodes, strict=True):
            self.add(
                holder, f"{tag}Offset", id_node=id, **{f"offset_{w}": v for w, v in self.shift(point, node).items()}
            )
        return member

    def wall(self, bay, t, stations, heights, slits=(0, 0), opening=None):
        """From either end, with its foot as the first edge."""
        plan, (storey, along, *places), step = self.plan, bay, self.chance.choice((1, -1))
        section, id = self.section("StbSecWall_RC", **{"depth": t} if self.old else {})
        if not self.old:
            self.add(SubElement(section, "StbSecFigureWall_RC"), "StbSecWall_RC_Straight", t=t)
        holder = SubElement(section, "StbSecBar_Arrangement" if self.old else "StbSecBarArrangementWall_RC")
        for pos, pitch in (("VERTICAL", 200), ("HORIZONTAL", 250)):
            tag = "StbSecSingle" if self.old else "StbSecBarWall_RC_Single"
            self.add(holder, tag, pos=pos, strength="SD295,SD295", D="D10", pitch=pitch)
        a, b = map(plan.centre, places)
        stretch, floor = math.dist(a, b) / (b[along] - a[along]), self.levels[storey]
        corners = list(zip((0, 1, 1, 0) if step > 0 else (1, 0, 0, 1), (0, 0, 1, 1), strict=True))
        points = [
            (*(p + (q - p) * (stations[i] - a[along]) / (b[along] - a[along]) for p, q in zip(a, b, strict=True)), z)
            for i, z in ((i, floor + heights[k]) for i, k in corners)
        ]
        nodes = [(*plan.crossing(places[i]), self.levels[storey + k]) for i, k in corners]
        sides = {f"slit_{side}": d for side, d in zip(("left", "right"), slits[::step], strict=True) if d or self.old}
        member = self.plate("StbWall", id, points, nodes, **sides)
        if opening:
            left, width = opening
            x = left - stations[0] if step > 0 else stations[1] - left - width
            sizes = {"position_X": x * stretch, "position_Y": 900, "length_X": width * stretch, "length_Y": 1400}
            self.count += 1
            found = self.add(member if self.old else Element("_"), "StbOpen", id=self.count, **sizes)
            if not self.old:
                self.members["StbOpen"].append(found)
                self.add(SubElement(member, "StbOpenIdList"), "StbOpenId", id=self.count)

    def walls(self):
        plan = self.plan
        for bay, (kind, t, size, luck) in plan.fills.items():
            faces, height, soffit = plan.faces(bay), plan.heights[bay[0]], plan.soffit(bay)
            centres = [plan.centre(place)[bay[1]] for place in bay[2:]]
            ends, top = (faces, soffit) if self.coin() and kind != "thin" else (centres, height)
            if kind in ("spandrel", "slit_spandrel"):
                slits = 0, 25 * (kind == "slit_spandrel")
                self.wall(bay, t, ends, (0, size), slits)
                if luck < 0.5:
                    self.wall(bay, t, ends, (soffit - 400, top), slits)
            elif kind == "wing":
                self.wall(bay, t, (ends[0], faces[0] + size), (0, top))
            else:
                slits = {"slit": (25, 0), "slit_wings": (size, 500)}.get(kind, (0, 0))
                opening = (faces[0] + size, _width(luck)) if kind == "opening" else None
                self.wall(bay, 1 if kind == "thin" else t, ends, (0, top), slits, opening)

    def slab(self, t, points, nodes, **values):
        section, id = self.section("StbSecSlab_RC")
        holder = SubElement(section, "StbSecFigure" if self.old else "StbSecFigureSlab_RC")
        self.add(holder, "StbSecStraight" if self.old else "StbSecSlab_RC_Straight", depth=t)
        first, step = self.chance.randrange(4), self.chance.choice((1, -1))
        self.plate("StbSlab", id, *([*each[first:], *each[:first]][::step] for each in (points, nodes)), **values)

    def floors(self):
        plan = self.plan
        for (storey, (i, k)), t in plan.slabs.items():
            places, z = [(i, k), (i + 1, k), (i + 1, k + 1), (i, k + 1)], self.levels[storey + 1]
            if t:
                self.slab(t, *([(*at(place), z) for place in places] for at in (plan.centre, plan.crossing)))
        for (storey, _, *places), length in plan.cantilevers.items():
            (a, b), z = map(plan.centre, places), self.levels[storey + 1]
            out = [length * size / math.dist(a, b) for size in (b[1] - a[1], a[0] - b[0])]
            points = [(*a, z), (*b, z), *((x + out[0], y + out[1], z) for x, y in (b, a))]
            self.slab(130, points, [*((*plan.crossing(p), z) for p in places), *points[2:]], kind_slab="CANTI")
        section, id = self.section("StbSecParapet_RC")
        self.add(SubElement(section, "StbSecFigureParapet_RC"), "StbSecParapet_RC_TypeI", t_T=150, depth_H=plan.parapet)
        for storey, along, a, b in plan.girders:
            if plan.parapet and not storey and a[1 - along] in (0, len(plan.lines[1 - along]) - 1):
                nodes = [self.node((*plan.crossing(place), self.levels[-1])) for place in (a, b)]
                self.member("StbParapet", id, id_node_start=nodes[0], id_node_end=nodes[1])
