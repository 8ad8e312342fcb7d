"""Whole floors coming in and going out: new, imported and exported."""

from collections.abc import Sequence
from pathlib import Path

from kitgui.files.floor_file import read_draft, write_floor
from kitgui.model.aspects import EVERYTHING, Aspect
from kitgui.model.faults import Fault, code_faults, floor_faults
from kitgui.model.floor import Floor
from kitgui.model.floor_edits.replacing import placings, with_floor_alone, with_floor_by_codes
from kitgui.model.project import Scenario
from kitgui.model.words import counted
from kitgui.ui import dialogs
from kitgui.ui.background import NO_ASPECT
from kitgui.ui.floor.editor import Editor
from kitgui.ui.floor.size_dialogs import NewFloorDialog
from kitgui.ui.page import Page

KEEP, FORGET, MEND, CANCEL = "Keep by code", "Forget locations", "Import and mend", "Cancel"
IMPORT = "Import"

_TO_OPEN = "Floors (*.toml *.xlsx *.xlsm *.xls *.ods);;All files (*)"
_TO_SAVE = "Excel workbook (*.xlsx);;Floor file (*.toml)"


class FloorTransfers:
    """What the Floor tab reads, writes and puts in place of its floor."""

    def __init__(self, page: Page, editor: Editor) -> None:
        self._page, self._editor = page, editor
        self._edit = page.background_edit("replacing the floor")

    def new_floor(self) -> None:
        scenario = self._page.document.scenario
        needed = sum(scenario.demand.part(part).slots for part in scenario.stored_parts)
        dialog = NewFloorDialog(self._page, needed)
        floor = dialog.floor() if dialog.exec() else None
        kind = dialog.rack_type()
        dialog.deleteLater()
        if floor:
            self.replace_floor("New floor", floor)
            self._editor.start_with(None if floor.racks else kind, floor.cell_m)

    def import_floor(self, path: Path | None = None) -> None:
        """Asks for a file unless one is given."""
        path = path or dialogs.choose_file(self._page, "Import a floor", _TO_OPEN, topic="floors")
        if not path:
            return

        def read(*_: object) -> tuple[Floor, list[Fault], list[str]]:
            assumed: list[str] = []
            floor = read_draft(path, assumed.append)
            return floor, floor_faults(floor) + code_faults(floor), assumed

        def offer(floor: Floor, faults: Sequence[Fault], assumed: Sequence[str]) -> None:
            lines = [f"{path.name} has faults.", *(at.message for at in faults)] if faults else []
            question, go_on = "\n\n".join([*lines, *assumed]), MEND if faults else IMPORT
            if not question or dialogs.ask(self._page, question, [go_on, CANCEL]) == go_on:
                self.replace_floor("Import a floor", floor)

        self._edit.start(NO_ASPECT, read, lambda _, found: offer(*found))

    def export_floor(self) -> None:
        page, scenario = self._page, self._page.document.scenario
        name = f"{scenario.name} floor.xlsx"
        path = dialogs.choose_target(page, "Export the floor", _TO_SAVE, name, topic="floors")
        page.save_file(path, lambda path: write_floor(path, scenario.floor))

    def replace_floor(self, name: str, floor: Floor) -> None:
        """Where parts have locations on the old floor, the user says what becomes of them."""
        document, old = self._page.document, self._page.document.scenario

        def decide(now: Scenario, asked: tuple[str, list[str]]) -> None:
            answer = dialogs.ask(self._page, *asked) if asked[0] else FORGET
            if answer == KEEP:  # anew, since a search may have ended during the question
                self._edit.start(
                    EVERYTHING,
                    lambda scenario, _: with_floor_by_codes(scenario, floor),
                    lambda _, kept: document.edit(name, kept),
                )
            elif answer == FORGET:
                document.edit(name, with_floor_alone(document.scenario, floor))

        if floor == old.floor:
            self._page.said.emit("That is the floor you have already." if floor.racks else "")
        elif old.plan or old.today or old.pins:
            self._edit.start(Aspect.FLOOR, lambda scenario, _: _question(scenario, floor), decide)
        elif old.stock.reels:  # a stock list that has waited for its racks
            document.edit(name, with_floor_by_codes(old, floor))
        else:
            document.edit(name, with_floor_alone(old, floor))


def _question(old: Scenario, floor: Floor) -> tuple[str, list[str]]:
    before, after = placings(old), placings(with_floor_by_codes(old, floor))
    if not before:
        return "", []
    if not after and not old.today:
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
        + "\n\nKeep them if the codes still mean the same racks. The other reels then wait to be "
        "moved, under their old codes."
    ), [KEEP, FORGET, CANCEL]
