"""Giving the ERP the moves that it has yet to book."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox

from kitgui.model.aspects import Aspect
from kitgui.model.paperwork import KIND_TITLES, Basis, Kind, Request, endings_of
from kitgui.model.project import Scenario
from kitgui.model.stock import StockReel, location_text
from kitgui.model.transfers import unposted, with_transfers_sent
from kitgui.model.words import counted
from kitgui.ui.background import Derived, save_file
from kitgui.ui.boxes import vertical
from kitgui.ui.handover import exports
from kitgui.ui.handover.request_form import chosen_labels
from kitgui.ui.notice import Notice
from kitgui.ui.page import Page
from kitgui.ui.table import Column, TableView

_SINCE_LAST_TIME = Request(Kind.TRANSFERS, Basis.TODAY)


def save_transfers(page: Page, endings: tuple[str, ...] = (".csv", ".xlsx")) -> None:
    """Those since the last time. Once the file is written, the next one starts from here."""
    document, scenario = page.document, page.document.scenario

    def write(path: Path) -> tuple[str, ...]:
        from kitgui.ui.printing.paperwork import write_paperwork

        return write_paperwork(path, exports.content_for(scenario, _SINCE_LAST_TIME, lambda: False))

    def book() -> None:
        if now := document.scenario_that_was(scenario.name):
            document.edit("Give out the transfers", with_transfers_sent(now, scenario.stock), now)

    path = exports.choose_target(page, scenario, KIND_TITLES[Kind.TRANSFERS], endings)
    save_file(page, page.tasks, page.said.emit, path, write, saved=book)


class UnpostedNotice(Notice):
    """Tells of the reels that were moved, until an export shows them in their new slots."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page
        self._reels = Derived(page.tasks, Aspect.TODAY | Aspect.FLOOR, self._show)

    def follow(self, scenario: Scenario) -> None:
        self._reels.follow(scenario, lambda _: unposted(scenario))

    def _show(self, reels: list[StockReel]) -> None:
        remedies = {
            "List them…": lambda: self._list(reels),
            "Save their labels…": self._save_labels,
        }
        said = (
            f"{counted(len(reels), 'moved reel is', 'moved reels are')} not yet posted in the ERP."
        )
        if unsent := sum(reel.booked_at != reel.location for reel in reels):
            save = f"Save {counted(unsent, 'transfer')}…"
            self.tell(said, {save: lambda: save_transfers(self._page), **remedies})
        elif reels:
            self.tell(f"{said} Post the transfers that you saved.", remedies)
        else:
            self.hide()

    def _save_labels(self) -> None:
        page, request = self._page, replace(chosen_labels(), basis=Basis.TODAY, changed_only=True)
        scenario, endings = page.document.scenario, endings_of(Kind.LABELS)
        exports.save_paperwork(page, page.tasks, scenario, request, endings, page.said.emit)

    def _list(self, reels: list[StockReel]) -> None:
        floor = self._page.document.scenario.floor
        columns = (
            Column("Reel", lambda reel: reel.id),
            Column("Part", lambda reel: reel.part),
            Column("In the last export", lambda reel: location_text(floor, reel.trail[0])),
            Column("Now", lambda reel: location_text(floor, reel.location)),
            Column("Transfer", lambda r: "saved" if r.booked_at == r.location else "not saved yet"),
        )
        dialog, table = QDialog(self), TableView(columns, "Reels whose move is not yet posted")
        table.set_rows(reels)
        table.setColumnHidden(0, not any(reel.id for reel in reels))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(dialog.reject)
        vertical(table, buttons, on=dialog)
        dialog.setWindowTitle("Not yet posted")
        dialog.resize(760, 480)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
