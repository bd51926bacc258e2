"""Small buildings for the tests, made without a workbook."""

import itertools
import random
from dataclasses import replace

from diagnosis.building.building import Building
from diagnosis.building.grid import Axis, Bay, Direction, Storey
from diagnosis.building.members import Beam, Column, GivenMember, MemberType, Opening, Spandrel, Wall
from diagnosis.building.sections import Bar, Bars, BeamSection, ColumnSection, Spaced
from diagnosis.building.settings import Settings
from diagnosis.diagnose import diagnose

X, Y = Direction
KN = 1e3


def section(size=600, bars=12, face=4, hoop=None, fy=343.0, **more):
    hoop = hoop or Spaced(Bar(10), 100, 343.0)
    return ColumnSection("C", size, size, Bars(((bars, Bar(22)),), fy), face, face, hoop, hoop, **more)


def girder(bars=4, D=700, pitch=200):
    steel = Bars(((bars, Bar(22)),), 343.0)
    return BeamSection("G", 350, D, steel, steel, Spaced(Bar(10), pitch, 343.0))


def wall(storey, frame, start, end, *openings, thickness=180, **more):
    mesh = Spaced(Bar(10), 200, 343.0)
    return Wall(Bay(storey, frame, start, end), thickness, mesh, mesh, tuple(Opening(*o) for o in openings), **more)


def frame(storeys=1, nx=2, ny=1, weight=2400 * KN, column=None, beam=None, height=3500.0, Fc=21.0, **more):
    """Columns on a 6 m grid, with beams in both directions if ``beam`` is given."""
    names = [str(i + 1) for i in range(storeys)]
    xs, ys = [f"X{i + 1}" for i in range(nx)], [f"Y{i + 1}" for i in range(ny)]
    axes = [Axis(d, name, 6000.0 * i) for d, line in ((X, xs), (Y, ys)) for i, name in enumerate(line)]
    spans = [(f, *pair) for frames, line in ((ys, xs), (xs, ys)) for f in frames for pair in itertools.pairwise(line)]
    fields = {
        "storeys": tuple(Storey(name, height, weight, Fc=Fc) for name in names),
        "axes": tuple(axes),
        "columns": tuple(Column(s, x, y, column or section()) for s in names for x in xs for y in ys),
        "beams": tuple(Beam(Bay(s, *span), beam) for s in names for span in spans) if beam else (),
    }
    return Building(**fields | {name: tuple(v) if isinstance(v, list) else v for name, v in more.items()})


def one_column(section, N=1000 * KN, h0=2800.0, H0=2800.0, Fc=21.0, **more):
    column = Column("1", "X1", "Y1", section, more.pop("top", None), N, h0, h0, H0, H0)
    return member(diagnose(frame(nx=1, Fc=Fc, columns=[column], **more)), "1:X1/Y1")


def member(diagnosis, id, direction=X, sign=1):
    (found,) = (m for m in diagnosis.members if (m.id, m.direction, m.sign) == (id, direction, sign))
    return found


def given(*rows, storeys=1, on=1, **settings):
    """A building whose storey ``on`` carries 1000 kN and has these (type, C, F, options); the others are strong."""
    floors = tuple(Storey(str(i + 1), 3000.0, 1000 * KN / (storeys - on + 1), SD=1.0, T=1.0) for i in range(storeys))
    members = [
        GivenMember(str(on), X, f"m{i}", MemberType(kind), C * 1000 * KN, F, **({"prime": False} | dict(*options)))
        for i, (kind, C, F, *options) in enumerate(rows)
    ]
    members += [GivenMember(s.name, X, "w", MemberType.SHEAR_WALL, 1e8, 1.0) for s in floors if s.name != str(on)]
    return Building(floors, strengths=tuple(members), settings=Settings(**settings))


def random_building(seed):
    """An irregular block: mixed columns, some missing on top, walls with and without openings, spandrels, slits."""
    rng = random.Random(seed)
    base = frame(rng.randint(1, 4), rng.randint(2, 5), rng.randint(2, 3), beam=girder(rng.randint(2, 7)))
    axes = tuple(replace(axis, position=axis.position + rng.choice((0, 400, -700))) for axis in base.axes)
    area = len(base.columns) / len(base.storeys) * 20
    storeys = tuple(
        replace(s, weight=area * rng.uniform(9, 16) * KN, Fc=rng.choice((12, 18, 24))) for s in base.storeys
    )
    sections = [
        replace(section(rng.choice((500, 600, 700)), hoop=Spaced(Bar(9, True), rng.choice((100, 250)), 294.0)), Dy=Dy)
        for Dy in (500, 600, 750)
    ]
    columns = tuple(replace(column, section=rng.choice(sections)) for column in base.columns)
    building = replace(base, axes=axes, storeys=storeys, columns=columns)
    walls, spandrels = [], []
    for beam in building.beams:
        bay, kind = beam.bay, rng.random()
        span = building.length(bay)
        if kind < 0.3:
            holes = rng.choice(([], [(1000, 900, 1200, 1000)], [(rng.choice((400, 1200)), 900, span - 2100, 1700)]))
            walls.append(wall(bay.storey, bay.frame, bay.start, bay.end, *holes, slit_start=rng.random() < 0.15))
        elif kind < 0.5:
            spandrels.append(Spandrel(bay, rng.choice((800, 1300)), rng.choice((0, 500)), slit_end=rng.random() < 0.2))
    settings = Settings(seismic_axial=rng.choice(("yes", "auto")), shape_method=rng.choice(("grades", "grades", "Fes")))
    return replace(building, walls=tuple(walls), spandrels=tuple(spandrels), settings=settings)
