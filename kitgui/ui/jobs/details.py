"""The views beside the jobs: a sheet, the picture, the reels out now, clashes and shortages."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QMenu, QPushButton, QTabWidget

from kitgui.model.job_sheet import Handling, SheetRow, rows_with
from kitgui.model.jobs import out_now
from kitgui.model.jobs.faults import reels_to_buy
from kitgui.model.jobs.wording import HANDLING_TITLES, row_location, row_note
from kitgui.model.project import Scenario
from kitgui.model.schedule import line_name
from kitgui.model.stock import StockReel, location_text
from kitgui.model.words import some_of
from kitgui.ui.boms.findings import fill
from kitgui.ui.boxes import boxed, horizontal, vertical
from kitgui.ui.jobs.commands import JobsCommands
from kitgui.ui.jobs.handing_out import HandingOut
from kitgui.ui.jobs.picture import ReelsPicture
from kitgui.ui.jobs.rows import JobsOutlook
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import menu_text, plain_label

_WIDEST = 190
_WAYS = {Handling.SPLIT: "Split", Handling.TAKE_ACROSS: "Carry across", Handling.MISSING: "No reel"}


class _Row(NamedTuple):
    """A row of any of these tables."""

    cells: Sequence[object]
    reel: StockReel | None = None


def _table(
    name: str, titles: Sequence[str], stretch: int, numbers: Sequence[str] = ()
) -> TableView:
    def cell(at: int, row: _Row) -> object:
        return row.cells[at]

    columns = [
        Column(title, partial(cell, at), ",.10g" if title in numbers else "")
        for at, title in enumerate(titles)
    ]
    return TableView(columns, name, stretch=stretch)


def _show(table: TableView, rows: Sequence[_Row]) -> None:
    """Without the columns that nothing is known for."""
    fill(table, rows, _WIDEST)
    for at in range(len(table.columns)):
        table.setColumnHidden(at, bool(rows) and all(r.cells[at] in (None, "") for r in rows))


class JobsDetails(QTabWidget):
    """Clashes show with two lines, and shortages with quantities."""

    def __init__(self, commands: JobsCommands, paper: HandingOut) -> None:
        super().__init__()
        self._commands = commands
        self._shown: tuple[Scenario, JobsOutlook] | None = None
        self.picture = ReelsPicture()
        self.sheet = _table("Sheet", ("Part", "Do", "Reel", "Where", "Qty", "Note"), 5, ["Qty"])
        self.out = _table("Out now", ("Part", "Line", "Reel", "Pieces", "Its slot"), 0, ["Pieces"])
        self.clashes = _table("Clashes", ("Part", "Day", "Lines", "What to do"), 3)
        amounts = ("Needed", "Left", "Short")
        self.shortages = _table("Shortages", ("Part", "Day", "Job", *amounts), 0, amounts)
        self.sheet_title, self.out_title, self.to_buy, self.short_title = (
            plain_label(wrap=True) for _ in range(4)
        )
        self.ran_out, self.went_back = QPushButton("Ran out"), QPushButton("Went back")
        self.moved, self.moved_menu = QPushButton("Moved across to"), QMenu(self)
        self.moved.setMenu(self.moved_menu)
        self.print_short, self.save_short = QPushButton("Print…"), QPushButton("Save…")
        corrections = horizontal(self.ran_out, self.went_back, self.moved, 0)
        buyer = horizontal((self.short_title, 1), self.print_short, self.save_short)
        self.addTab(self.picture, "What stays out")
        self.addTab(boxed(vertical(self.sheet_title, (self.sheet, 1), margins=6)), "Sheet")
        self._out_tab = self.addTab(
            boxed(vertical(self.out_title, (self.out, 1), corrections, margins=6)), "Out now"
        )
        self._clash_tab = self.addTab(
            boxed(vertical(self.to_buy, (self.clashes, 1), margins=6)), ""
        )
        self._short_tab = self.addTab(boxed(vertical(buyer, (self.shortages, 1), margins=6)), "")
        self.ran_out.clicked.connect(lambda: self._correct("Reels ran out", out_now.with_run_out))
        self.went_back.clicked.connect(
            lambda: self._correct("Reels went back", out_now.with_gone_back)
        )
        self.out.selectionModel().selectionChanged.connect(self._enable)
        self.print_short.clicked.connect(paper.print_shortages)
        self.save_short.clicked.connect(paper.save_shortages)

    def show_clashes(self) -> None:
        self.setCurrentIndex(self._clash_tab)

    def show_shortages(self) -> None:
        self.setCurrentIndex(self._short_tab)

    def show_outlook(self, scenario: Scenario, outlook: JobsOutlook) -> None:
        self._shown = scenario, outlook
        self.show_out(scenario)
        self._show_clashes(scenario, outlook)
        jobs, short = scenario.schedule.jobs, outlook.shortages or ()
        rows = [
            _Row((one.part, jobs[one.job].day, jobs[one.job].name, one.needed, one.left, one.short))
            for one in short
        ]
        _show(self.shortages, rows)
        self.short_title.setText(
            "In pieces. Left is what the job gets, once earlier jobs have had theirs."
            if rows
            else "Every job is clear to build."
        )
        self.setTabText(self._short_tab, f"Shortages ({len(rows):,})")
        self.setTabVisible(self._short_tab, outlook.shortages is not None)

    def show_selected(self, indexes: set[int]) -> None:
        self.picture.show_selected(indexes)
        if not self._shown:
            return
        scenario, outlook = self._shown
        planned = next((one for one in outlook.plan.jobs if one.index in indexes), None)
        if planned is None:
            self.sheet_title.setText("Select a job that waits, to see its sheet.")
            _show(self.sheet, [])
            return

        def shown(row: SheetRow, title: str = "") -> _Row:
            where, note = row_location(scenario.floor, row), row_note(scenario, row, planned.splits)
            return _Row(
                (row.part, title or HANDLING_TITLES[row.handling], row.id, where, row.pieces, note)
            )

        sheet = planned.sheet
        kit = sorted(sheet.kit, key=lambda row: row.handling is Handling.ALREADY_OUT)
        first = [shown(row, "Put back first") for row in sheet.first]
        _show(self.sheet, [*first, *map(shown, (*kit, *sheet.afterwards))])
        state = f"version {sheet.version}, as printed" if sheet.version else "not printed yet"
        self.sheet_title.setText(f"Job {planned.job.name}, {planned.job.board}: {state}.")

    def show_out(self, scenario: Scenario) -> None:
        reels, floor = out_now.reels_out(scenario), scenario.floor
        rows = [
            _Row((r.part, r.line, r.id, r.quantity, location_text(floor, r.location)), r)
            for r in reels
        ]
        _show(self.out, rows)
        self.setTabText(self._out_tab, f"Out now ({len(rows):,})")
        self.out_title.setText(
            "If a line has other reels than these, select them and say what happened."
            if rows
            else "No reel is out. Tick a job as Picked or Done, and its reels appear here."
        )
        self.moved_menu.clear()
        for line in scenario.schedule.lines:
            across = partial(out_now.with_moved_across, line=line)
            title = menu_text(line_name(line))
            self.moved_menu.addAction(title, partial(self._correct, "Reels moved across", across))
        self.moved.setVisible(len(scenario.schedule.lines) > 1)
        self._enable()

    def _show_clashes(self, scenario: Scenario, outlook: JobsOutlook) -> None:
        plan, ways = outlook.plan, dict[tuple[str, str], list[str]]()
        for planned in sorted(
            plan.jobs, key=lambda one: (one.sheet.day != one.picked_on, one.sheet.begins)
        ):
            kit = () if planned.job.is_picked else planned.sheet.kit
            for row in rows_with(kit, *_WAYS):
                ways.setdefault((planned.picked_on, row.part), []).append(
                    f"{_WAYS[row.handling]} for {planned.job.name}"
                )
        rows = [
            _Row(
                (
                    part,
                    day,
                    ", ".join(lines),
                    ". ".join(ways.get((day, part), ["Nothing to carry or split"])),
                )
            )
            for (day, part), lines in plan.holders.items()
        ]
        _show(self.clashes, rows)
        best = some_of((f"{part} ({days:,})" for part, days in reels_to_buy(plan)), 6)
        self.to_buy.setText(
            "A clash is a reel that two lines want on one day. "
            f"One more reel of these parts would remove the most: {best}."
            if rows
            else "No two lines want one reel on the same day."
        )
        self.setTabText(self._clash_tab, f"Clashes ({plan.clashes:,})")
        self.setTabVisible(self._clash_tab, len(scenario.schedule.lines) > 1)

    def _enable(self) -> None:
        for button in (self.ran_out, self.went_back, self.moved):
            button.setEnabled(self.out.selectionModel().hasSelection())

    def _correct(self, name: str, edit: Callable[[Scenario, list[StockReel]], Scenario]) -> None:
        reels = [row.reel for row in self.out.selected_rows()]
        self.out.clearSelection()
        self._commands.edit(name, edit(self._commands.scenario, reels))
