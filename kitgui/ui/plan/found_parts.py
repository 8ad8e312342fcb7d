"""The parts that Find lists, with today's and the planned location side by side."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QWidget

from kitgui.model.lookup import in_brief, reel_codes
from kitgui.model.plan import Layout
from kitgui.model.schedule import where_out
from kitgui.model.whereabouts import reel_text, why_not_in_racks
from kitgui.model.words import some_of
from kitgui.planning.base.assessment import Storage
from kitgui.ui.boxes import vertical
from kitgui.ui.document import Document
from kitgui.ui.racks.picture import Subject
from kitgui.ui.table import Column, TableView
from kitgui.ui.text import heading, plain_label

_PART, _TODAY, _PLANNED, _DESCRIPTION = range(4)
_NARROWEST_DESCRIPTION = 16  # in digits
_MOST_REELS_NAMED = 12
_ROWS_MEASURED = 60
_CELL_PADDING = 10  # pixels


class FoundParts(QWidget):
    """A table of part numbers, and below it every reel of the selected or only one."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.subject: Subject | None = None
        self._in_two_lines = False
        hint = "Where it is picked {}. +1 is a second reel: select the part to see where."
        columns = [
            Column("Part", str, brief=self._first_cell),
            Column("Today", self._location_today, hint=hint.format("today")),
            Column(
                "Planned",
                lambda part: self._location(self.planned, part),
                hint=hint.format("in the plan"),
            ),
            Column("Description", lambda part: document.scenario.demand.part(part).description),
        ]
        self.table = TableView(columns, "Parts", stretch=_DESCRIPTION)
        self.note = plain_label(wrap=True)
        self.key = heading("Today → planned")
        self.reels = plain_label(wrap=True)
        vertical(self.note, self.key, (self.table, 1), self.reels, on=self, margins=0, spacing=4)
        self.table.selected.connect(self._describe)

    @property
    def today(self) -> Layout:
        return self._document.scenario.held_today

    @property
    def planned(self) -> Layout:
        """The plan that the floor shows, or the scenario's own while it shows today."""
        if self.subject and self.subject.storage is not Storage.TODAY:
            return self.subject.layout
        plan = self._document.scenario.plan
        return plan.layout if plan else {}

    def show_parts(self, parts: Sequence[str], note: str) -> None:
        self.note.setText(note)
        self.setVisible(bool(note))
        self.table.set_rows(parts)
        self.refresh()

    def unselect(self) -> None:
        self.table.select_key(None)
        self._describe()

    def refresh(self) -> None:
        if not self.isHidden():
            self._fit_columns()
        self._describe()
        self.table.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def _first_cell(self, part: str) -> str:
        if not self._in_two_lines:
            return part
        places = [self._location_today(part) or "none"] if self.today else []
        places += [self._location(self.planned, part) or "none"] if self.planned else []
        return f"{part}\n  {' → '.join(places)}"

    def _location(self, layout: Layout, part: str) -> str:
        return in_brief(reel_codes(self._document.scenario, layout, part))

    def _location_today(self, part: str) -> str:
        scenario = self._document.scenario
        location = self._location(self.today, part)
        if not scenario.stock.usable(part):
            return why_not_in_racks(scenario.floor, scenario.stock, part) or location
        return f"{location} (out)" if self._whereabouts(part) else location

    def _whereabouts(self, part: str) -> str:
        """Empty for a part that is in the racks."""
        scenario = self._document.scenario
        on_feeder = "out, and stays on its feeder" if part in scenario.demand.on_feeders else ""
        return where_out(scenario.schedule, part) or on_feeder

    def _describe(self) -> None:
        parts = self.table.selected_rows() or self.table.shown_rows
        self.reels.setText(self._reels_of(parts[0]) if len(parts) == 1 else "")
        self.reels.setVisible(bool(self.reels.text()))

    def _reels_of(self, part: str) -> str:
        scenario = self._document.scenario
        lines = [scenario.demand.part(part).description]
        if out := self._whereabouts(part):
            lines.append(f"It is {out}.")
        layouts = {"Today": self.today, "Planned": self.planned}
        reels = scenario.stock.in_turn(part)
        if any(reel.elsewhere or not reel.is_plain for reel in reels):
            del layouts["Today"]
            lines += [reel_text(scenario.floor, reel) for reel in reels[:_MOST_REELS_NAMED]]
            if (more := len(reels) - _MOST_REELS_NAMED) > 0:
                lines.append(f"and {more:,} more")
        for title, layout in layouts.items():
            if len(codes := reel_codes(scenario, layout, part)) > 1:
                others = some_of(codes[1:], _MOST_REELS_NAMED)
                lines.append(f"{title}: picked at {codes[0]}, and also at {others}")
        return "\n".join(filter(None, lines))

    def _fit_columns(self) -> None:
        """Where room is short the description goes, and then the locations take a second line."""
        table, metrics = self.table, self.fontMetrics()
        parts = table.shown_rows[:_ROWS_MEASURED]
        shown = {_PART: True, _TODAY: bool(self.today), _PLANNED: bool(self.planned)}
        widths = {}
        for index in filter(shown.get, shown):
            column = table.columns[index]
            texts = [column.title, *map(column.text, parts)]
            widths[index] = max(map(metrics.horizontalAdvance, texts)) + _CELL_PADDING
        spare = self.width() - table.verticalScrollBar().sizeHint().width() - sum(widths.values())
        self._in_two_lines = spare < 0 and len(widths) > 1
        described = spare > metrics.horizontalAdvance("0" * _NARROWEST_DESCRIPTION) and any(
            self._document.scenario.demand.part(part).description for part in parts
        )
        for index in (_TODAY, _PLANNED):
            table.setColumnHidden(index, self._in_two_lines or not shown[index])
        table.setColumnHidden(_DESCRIPTION, not described)
        header, modes = table.horizontalHeader(), QHeaderView.ResizeMode
        header.setSectionResizeMode(_PART, modes.Interactive if described else modes.Stretch)
        header.setVisible(not self._in_two_lines)
        self.key.setVisible(self._in_two_lines and len(widths) == len(shown))
        for index, width in widths.items():
            table.setColumnWidth(index, width)
        lines = 2 if self._in_two_lines else 1
        table.verticalHeader().setDefaultSectionSize(lines * metrics.height() + 6)
