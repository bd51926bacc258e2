"""Small two-frame blocks for the retrofit's tests, as tables that go through the workbook reader."""

from diagnosis.building.grid import Bay
from taishin.workbook.read import building_from_tables


def tables(storeys=3, bays=4, weight=2600, hoop="9φ@250", brace=None, settings=None, bays_sheet=(), **more):
    """Weak along X; the gable walls carry Y. ``brace`` is the brace type's row, ``more`` adds or replaces sheets."""
    every, last = f"1-{storeys}", f"X{bays + 1}"
    return {
        "building": {"name": "block", **(settings or {})},
        "storeys": [{"storey": every, "height": 3000, "weight": weight, "structure": "RC", "Fc": 21, "T": 1}],
        "axes": [
            *({"direction": "X", "name": f"X{i + 1}", "position": 6000 * i} for i in range(bays + 1)),
            *({"direction": "Y", "name": f"Y{i}", "position": 9000 * i} for i in range(2)),
        ],
        "column_sections": [
            {"storey": every, "section": "C", "Dx": 650, "Dy": 600, "bars": "12-D22", "bars_x": 4, "bars_y": 4}
            | {"bar_grade": "SD35", "hoop": hoop, "hoop_grade": "SR24"}
        ],
        "columns": [{"storey": every, "x": f"X1-{last}", "y": "Y0-Y1", "section": "C"}],
        "beam_sections": [
            {"storey": every, "section": "G", "b": 400, "D": 750, "top": "4-D22", "bottom": "3-D22"}
            | {"bar_grade": "SD35", "stirrup": "9φ@200", "stirrup_grade": "SR24", "slab": "10-9φ"}
        ],
        "beams": [
            {"storey": every, "frame": "Y0-Y1", "bay": f"X1-{last}", "section": "G"},
            {"storey": every, "frame": f"X1-{last}", "bay": "Y0-Y1", "section": "G"},
        ],
        "walls": [
            {"storey": every, "frame": f"X1, {last}", "bay": "Y0-Y1", "thickness": 250, "vertical": "13φ@150"}
            | {"layers": 2, "bar_grade": "SR24"}
        ],
        "brace_types": [{"storey": every, **(brace or {"name": "B", "strength": 1200})}],
        **({"bays": bays_sheet} if bays_sheet else {}),
        **more,
    }


def block(**changes):
    return building_from_tables(tables(**changes))


def bay(storey, number, frame="Y0"):
    return Bay(str(storey), frame, f"X{number}", f"X{number + 1}")


def drawing(name, *bays, mark="○"):
    """Rows of the layouts sheet."""
    return [{"layout": name, "frame": each.frame, "storey": each.storey, each.span: mark} for each in bays]
