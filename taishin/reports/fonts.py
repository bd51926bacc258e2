"""The fonts that a report carries with it, cut down to the characters that it uses."""

import base64
import io
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

#: By CSS family: the package that ships the font, and its file. The second supplies the symbols that the first lacks.
FONTS = {
    "Taishin Gothic": ("matplotlib_fontja", "fonts/ipaexg.ttf"),
    "Taishin Symbols": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
}
MAIN = next(iter(FONTS))
#: The Japanese font sets Greek letters and quotation marks at full width, which tears them from their neighbours.
_NARROW = frozenset((*range(0x391, 0x3CA), *map(ord, "“”‘’")))
FAMILY = ", ".join(FONTS) + ", sans-serif"


def font_file(family: str) -> Path:
    package, name = FONTS[family]
    # Importing either package would load all of matplotlib.
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package}, which holds the reports' font, is not installed", name=package)
    return Path(spec.origin).parent / name


def font_faces(fonts: Mapping[str, bytes]) -> str:
    """CSS that embeds the fonts."""
    return "\n".join(
        f'@font-face {{ font-family: "{family}"; src: url(data:font/ttf;base64,{base64.b64encode(file).decode()}); }}'
        for family, file in fonts.items()
    )


def fonts_for(text: str) -> dict[str, bytes]:
    """By family, a font with the glyphs of ``text``."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    # Page numbers, bullets and cut-off running heads come from the stylesheet.
    wanted = {ord(char) for char in set(text) if char >= " "} | set(range(0x20, 0x7F)) | {ord("•"), ord("…")}
    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "MATH", "FFTM", "vhea", "vmtx", "kern"]
    fonts = {}
    for family in FONTS:
        if not wanted:
            break
        with TTFont(font_file(family), lazy=True, recalcBBoxes=False, recalcTimestamp=False) as font:
            found = (wanted - _NARROW if family == MAIN else wanted) & font.getBestCmap().keys()
            if not found:
                continue
            wanted -= found
            cutter = subset.Subsetter(options)
            cutter.populate(unicodes=found | {ord(" ")})
            cutter.subset(font)
            file = io.BytesIO()
            font.save(file)
        fonts[family] = file.getvalue()
    return fonts
