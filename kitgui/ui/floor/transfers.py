"""Whole floors coming in and going out: new, imported and exported."""

from collections.abc import Sequence
from pathlib import Path

from kitgui.files.floor_file import read_draft, write_floor
from kitgui.model.faults import Fault, code_faults, floor_faults
from kitgui.model.floor import Floor
from kitgui.model.floor_edits.replacing import placings, with_floor_alone, with_floor_by_codes
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.page import Page

KEEP, FORGET, MEND, CANCEL = "Keep by code", "Forget locations", "Import and mend", "Cancel"
IMPORT = "Import"

_TO_OPEN = "Floors (*.toml *.xlsx *.xlsm *.xls *.ods);;All files (*)"
_TO_SAVE = "Excel workbook (*.xlsx);;Floor file (*.toml)"


def new_floor(page: Page, editor: Editor) -> None:
    scenario = page.document.scenario
    needed = sum(scenario.demand.part(part).slots for part in scenario.stored_parts)
    dialog = NewFloorDialog(page, needed)
    floor = dialog.floor() if dialog.exec() else None
    kind = dialog.rack_type()
    dialog.deleteLater()
    if floor:
        replace_floor(page, "New floor", floor)
        editor.start_with(None if floor.racks else kind, floor.cell_m)


def import_floor(page: Page, path: Path | None = None) -> None:
    path = path or dialogs.choose_file(page, "Import a floor", _TO_OPEN, topic="floors")
    if not path:
        return

    def read() -> tuple[Floor, list[Fault], list[str]]:
        assumed: list[str] = []
        floor = read_draft(path, assumed.append)
        return floor, floor_faults(floor) + code_faults(floor), assumed

    def offer(floor: Floor, faults: Sequence[Fault], assumed: Sequence[str]) -> None:
        lines = [f"{path.name} has faults.", *(fault.message for fault in faults)] if faults else []
        question, go_on = "\n\n".join([*lines, *assumed]), MEND if faults else IMPORT
        if not question or dialogs.ask(page, question, [go_on, CANCEL]) == go_on:
            replace_floor(page, "Import a floor", floor)

    page.tasks.start("floor-import", lambda task: read(), lambda found: offer(*found))


def export_floor(page: Page) -> None:
    scenario = page.document.scenario
    name = f"{scenario.name} floor.xlsx"
    if path := dialogs.choose_target(page, "Export the floor", _TO_SAVE, name, topic="floors"):
        page.tasks.start(
            f"floor-export {path}",
            lambda task: write_floor(path, scenario.floor),
            lambda _: page.said.emit(f"The floor was exported to {path}."),
        )


def replace_floor(page: Page, name: str, floor: Floor) -> None:
    """Where parts have locations on the old floor, the user says what becomes of them."""
    document, old = page.document, page.document.scenario
    if floor == old.floor:
        page.said.emit("That is the floor you have already." if floor.racks else "")
        return
    if not (old.plan or old.today or old.pins):
        document.edit(name, with_floor_alone(old, floor))
        return

    def compare() -> tuple[Scenario, str, list[str]]:
        kept = with_floor_by_codes(old, floor)
        return kept, *_question(old, kept)

    def decide(kept: Scenario, question: str, answers: list[str]) -> None:
        answer = dialogs.ask(page, question, answers) if question else FORGET
        if answer == CANCEL:
            return
        if document.scenario is not old:  # a search has ended meanwhile, for one
            replace_floor(page, name, floor)
        else:
            document.edit(name, kept if answer == KEEP else with_floor_alone(old, floor))

    page.tasks.start("floor-replace", lambda task: compare(), lambda found: decide(*found))


def _question(old: Scenario, kept: Scenario) -> tuple[str, list[str]]:
    before, after = placings(old), placings(kept)
    if not before:
        return "", []
    if not after:
        return (
            "The new floor has none of the location codes that your parts have now. "
            f"So {' and '.join(before)} will be forgotten."
        ), [FORGET, CANCEL]
    lines = [
        f"In {record}: {after.get(record, 0):,} of {counted(parts, 'part')}."
        for record, parts in before.items()
    ]
    return (
        "Parts can keep their location codes where the new floor has the same ones.\n\n"
        + "\n".join(lines)
        + "\n\nKeep them if the codes still mean the same racks. The other parts get no location."
    ), [KEEP, FORGET, CANCEL]
