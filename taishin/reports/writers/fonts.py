"""The fonts that a report carries with it, cut down to the characters that it uses."""

import base64
import io
from importlib.util import find_spec
from pathlib import Path

#: By CSS family: the package that ships the font, and its file. The second supplies the symbols that the first lacks.
FONTS = {
    "Taishin Gothic": ("matplotlib_fontja", "fonts/ipaexg.ttf"),
    "Taishin Symbols": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
}
FAMILY = ", ".join(FONTS) + ", sans-serif"


def font_file(family: str) -> Path:
    package, name = FONTS[family]
    # Importing either package would load all of matplotlib.
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package}, which holds the reports' font, is not installed", name=package)
    return Path(spec.origin).parent / name


def font_faces(text: str) -> str:
    """CSS that embeds the glyphs of ``text``."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    wanted = {ord(char) for char in set(text) if char >= " "} | set(range(0x20, 0x7F))
    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "MATH", "FFTM", "vhea", "vmtx", "kern"]
    faces = []
    for family in FONTS:
        if not wanted:
            break
        with TTFont(font_file(family), lazy=True, recalcBBoxes=False, recalcTimestamp=False) as font:
            found = wanted & font.getBestCmap().keys()
            if not found:
                continue
            wanted -= found
            cutter = subset.Subsetter(options)
            cutter.populate(unicodes=found | {ord(" ")})
            cutter.subset(font)
            file = io.BytesIO()
            font.save(file)
        data = base64.b64encode(file.getvalue()).decode()
        faces.append(f'@font-face {{ font-family: "{family}"; src: url(data:font/ttf;base64,{data}); }}')
    return "\n".join(faces)
