"""Draws docs/comparison.png from the main job: ``python scripts/comparison.py``."""

from dataclasses import replace
from pathlib import Path

import pypdfium2

import taishin
from diagnosis.building.grid import Direction
from taishin.reports.building.frames import layout_drawing
from taishin.reports.building.response import drift_chart, pushover_chart
from taishin.reports.figures.canvas import PAGE
from taishin.reports.figures.chart import THIRD
from taishin.reports.fonts import FAMILY, font_faces, fonts_for
from taishin.reports.numbers import DRIFT, INDEX
from taishin.reports.wording import load_words
from taishin.reports.writers.pdf import Page, pdf

TARGET = Path(__file__).resolve().parents[1] / "docs" / "comparison.png"


def main() -> None:
    w, study = load_words("en"), taishin.compare(taishin.example("apartment")).study
    assert study.recommended
    cases = {outcome.name: outcome for outcome in study.outcomes}
    shown = {name.title(): cases[name] for name in ("existing", "stacked", "dispersed")}
    shown["Recommended"], frame = study.recommended, study.building.frames(Direction.X)[0]
    layouts = [
        f"<div>{layout_drawing(outcome.case, [frame], w, THIRD, 45, name).svg()}<br>{outcome.case.panel_count} panels, "
        f"Is {INDEX(outcome.case.diagnosis.weakest.Is)}, drift {DRIFT(outcome.peak_drift)}</div>"
        for name, outcome in list(shown.items())[1:]
    ]
    analyses = [replace(outcome.analyses[0], case=name) for name, outcome in shown.items()]
    body = f"{''.join(layouts)}<p>{pushover_chart(analyses, w, height=64.6)}{drift_chart(analyses, w)}</p>"
    fonts = fonts_for(body)
    style = (
        f"{font_faces(fonts)} @page {{ size: {PAGE + 4}mm 121mm; margin: 2mm }}"
        f"body {{ margin: 0; font: 8pt {FAMILY} }}"
        f"div {{ display: inline-block; width: {THIRD}mm; text-align: center }} p {{ margin: 3mm 0 0 }}"
    )
    content, _ = pdf(Page(f"<style>{style}</style>{body}", tuple(fonts.values())))
    pypdfium2.PdfDocument(content)[0].render(scale=2.4).to_pil().quantize(200).save(TARGET, optimize=True)


if __name__ == "__main__":
    main()
