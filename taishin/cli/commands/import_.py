"""``taishin import``."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from diagnosis.messages.text import InputError, Origin, Text
from taishin.cli.commands.new import Force
from taishin.cli.console import console
from taishin.cli.options import Lang

HELP = Text(
    "Turn an ST-Bridge model into a workbook, with the cells to fill in marked.",
    "ST-Bridge のモデルを入力シートに変換し、入力が必要なセルに印を付けます。",
)


def command(
    model: Annotated[
        Path, typer.Argument(metavar="MODEL.stb"), Text("ST-Bridge 1.3 to 2.0.2.", "ST-Bridge 1.3〜2.0.2 のファイル。")
    ],
    out: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE"),
        Text("The workbook. By default MODEL.xlsx.", "作成する入力シート。省略すると MODEL.xlsx。"),
    ] = None,
    floor_load: Annotated[
        float,
        typer.Option("--floor-load", metavar="KN/M2"),
        Text("Finishes and live load, for the weights.", "重量の算定に用いる、仕上げと積載荷重の和。"),
    ] = 3.0,
    force: Force = False,
    lang: Lang = None,
) -> None:
    from taishin.reports.writers.terminal import printable
    from taishin.stbridge.convert import import_model
    from taishin.workbook.write import write_workbook

    if not 0 <= floor_load <= 50:
        en, ja = f"found {floor_load:g}; wanted 0 to 50 kN/m2.", f"{floor_load:g} は範囲外です（0〜50 kN/m2）。"
        raise InputError.of(en, ja, Origin("--floor-load"))
    imported = import_model(model, floor_load / 1e3)
    out = out or model.with_suffix(".xlsx")
    if out.exists() and out.samefile(model):
        raise InputError.of(
            "the workbook would replace the model.", "モデルのファイルには上書きできません。", Origin(str(out))
        )
    write_workbook(imported.with_log(console.file_language), out, console.file_language, force)
    for title, entries in ((Text("assumed", "仮定"), imported.assumed), (Text("skipped", "未取込"), imported.skipped)):
        for why, elements in entries.items():
            some = ", ".join(elements[:2]) + (", ..." if len(elements) > 2 else "")
            count = len(elements)
            console.warn([Text(f"{title.en} {count}: {why.en} [{some}]", f"{title.ja} {count} 件: {why.ja} [{some}]")])
    storeys, columns, girders, walls, openings = map(
        imported.count, ("storeys", "columns", "beams", "walls", "openings")
    )
    blank, doubtful = imported.marks()
    summary = Text(
        f"Wrote {out} from ST-Bridge {imported.version}: {storeys} storeys, {columns} columns, {girders} girders, "
        f"{walls} walls, {openings} openings.\n"
        f"The weights are taken off, with {floor_load:g} kN/m2 assumed for finishes and live load.\n"
        f"Fill in the {blank} yellow cells and check the {doubtful} orange ones, then run: taishin check {out}",
        f"ST-Bridge {imported.version} から {out} を作成しました: {storeys} 層、柱 {columns}、大梁 {girders}、"
        f"壁 {walls}、開口 {openings}。\n"
        f"重量は、仕上げと積載荷重を {floor_load:g} kN/m2 と仮定して拾います。\n"
        f"黄色のセル {blank} 個を入力し、橙色のセル {doubtful} 個を確認してから、"
        f"taishin check {out} を実行してください。",
    )
    print(printable(summary.to(console.language), sys.stdout.encoding or "utf-8"))
