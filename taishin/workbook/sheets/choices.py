"""The candidate works that a drawn layout builds."""

from dataclasses import replace
from typing import Any

from retrofit.works.fit import clashes
from taishin.workbook.cells.kinds import Name
from taishin.workbook.names import fold
from taishin.workbook.reading import Reading
from taishin.workbook.schema import Field, Sheet
from taishin.workbook.sheets import works

ORDER = works.ORDER + 1

# fmt: off
CHOICES = Sheet(
    "chosen_options", "採用候補", "The options that a drawn layout builds, one to a row.",
    "入力した配置と一緒に施工する候補。1 行に 1 つ。",
    fields=(
        Field("layout", "配置名", Name(), "A layout of the layouts sheet.", "配置シートの配置名。",
              required=True, sample="A"),
        Field("option", "候補名", Name(), "An option of the works sheets.", "各工法のシートの候補名。",
              required=True, sample="W1"),
    ),
)
# fmt: on
SHEETS = (CHOICES,)


def read(reading: Reading) -> dict[str, Any]:
    offered = reading.building.retrofit
    layouts, options = {fold(each.name): each for each in offered.layouts}, {fold(n): n for n in offered.options}
    for row in reading.rows(CHOICES):
        layout, option = layouts.get(fold(row["layout"])), options.get(fold(row["option"]))
        if layout and option:
            chosen = layout.options | {option}
            built = [m for m in offered.measures if m.layout in ("", layout.name) and m.option in ("", *chosen)]
            if clash := next(clashes(reading.building, built), None):
                row.error("option", f"{clash.text.en}.", f"{clash.text.ja}。")
            else:
                layouts[fold(layout.name)] = replace(layout, options=chosen)
        elif not layout and reading.sound("layouts"):
            en = f"the layouts sheet has no layout '{row['layout']}'; give it a row there, even without panels."
            ja = f"配置「{row['layout']}」がありません。ブレースがなくても配置シートに 1 行設けてください。"
            row.error("layout", en, ja)
        elif layout and reading.sound(*(sheet.name for sheet in works.SHEETS)):
            names = ", ".join(options.values())
            en = f"there is no option '{row['option']}'; the works sheets offer: {names or 'none'}."
            row.error("option", en, f"候補「{row['option']}」はありません。入力済みの候補: {names or 'なし'}。")
    return {"retrofit": replace(offered, layouts=tuple(layouts.values()))}
