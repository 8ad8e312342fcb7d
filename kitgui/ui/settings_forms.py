"""The settings of the search, and those that turn metres into hours. Each edit can be undone."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QPushButton,
    QWidget,
)

from kitgui.model.layout_edits import unpin
from kitgui.model.settings import EFFORT_SECONDS, Method, RoutePolicy
from kitgui.model.words import counted
from kitgui.ui.controls import Choice, Number
from kitgui.ui.document import Document
from kitgui.ui.text import tooltip

_OWN_TIME = "own"
_METHODS = {
    Method.BEST: "Least walking",
    Method.PAPER: "The paper's method",
    Method.POPULARITY: "Most picked nearest",
    Method.RANDOM: "Random storage",
}
_POLICIES = {
    RoutePolicy.SHORTEST: "Shortest route",
    RoutePolicy.S_SHAPE: "S-shape",
    RoutePolicy.CODE_ORDER: "Location-code order",
}
_PERIODS = ("day", "week", "month", "quarter", "year")


class _Form(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._form = QFormLayout(self)
        self._form.setContentsMargins(6, 0, 0, 4)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)

    def _change(self, what: str, **changes: Any) -> None:
        scenario = self._document.scenario
        settings = replace(scenario.settings, **changes)
        self._document.edit(f"Change {what}", replace(scenario, settings=settings))


class SearchForm(_Form):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        efforts = {name: f"{name.title()} ({time:g} s)" for name, time in EFFORT_SECONDS.items()}
        self.effort = Choice(
            {**efforts, _OWN_TIME: "A time of my own"}, "A longer search finds a shorter walk."
        )
        self.seconds = Number("s", 1, 86_400, step=10, decimals=0)
        self.method = Choice(
            _METHODS, "“Least walking” starts from the paper's plan and refines the real routes."
        )
        self.count_stops = QCheckBox("Count the time of stops too")
        self.count_stops.setToolTip(
            tooltip("Seek the least time for walking and stopping together, not the fewest metres.")
        )
        self.unpin_all = QPushButton()
        self._form.addRow("Effort", self.effort)
        self._form.addRow("Search for", self.seconds)
        self._form.addRow("Method", self.method)
        self._form.addRow(self.count_stops)
        self._form.addRow(self.unpin_all)
        self.effort.activated.connect(self._choose_effort)
        self.seconds.valueChanged.connect(self._set_seconds)
        self.method.activated.connect(
            lambda: self._change("the method", method=Method(self.method.currentData()))
        )
        self.count_stops.clicked.connect(
            lambda: self._change("what is optimised", count_stop_time=self.count_stops.isChecked())
        )
        self.unpin_all.clicked.connect(
            lambda: document.edit("Unpin all", unpin(document.scenario, document.scenario.pins))
        )

    def refresh(self) -> None:
        settings, pins = self._document.scenario.settings, self._document.scenario.pins
        named = {time: name for name, time in EFFORT_SECONDS.items()}
        self.effort.show_value(named.get(settings.seconds, _OWN_TIME))
        self.seconds.show_value(settings.seconds)
        self.method.show_value(settings.method)
        self.count_stops.setChecked(settings.count_stop_time)
        self.count_stops.setEnabled(settings.method is Method.BEST)
        self.unpin_all.setText(f"Unpin {counted(len(pins), 'pinned part')}")
        self._form.setRowVisible(self.unpin_all, bool(pins))

    def _choose_effort(self) -> None:
        if self.effort.currentData() == _OWN_TIME:
            self.seconds.setFocus()
            self.seconds.selectAll()
        else:
            self._set_seconds(EFFORT_SECONDS[self.effort.currentData()])

    def _set_seconds(self, seconds: float) -> None:
        self._change("the effort", seconds=seconds, iterations=None)


class LabourForm(_Form):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.policy = Choice(
            _POLICIES, "The order in which pickers visit the bays, for figures and pick lists."
        )
        self.numbers = {
            "walking_speed": Number("m/s", 0.1, 5, step=0.1, decimals=2),
            "seconds_per_stop": Number("s", 0, 600, step=1, decimals=1),
            "seconds_per_reel": Number("s", 0, 600, step=1, decimals=1),
        }
        self.period = Choice(
            {period: period for period in _PERIODS},
            "The time that the boards' builds were counted over. It changes no number.",
        )
        self.put_back = QCheckBox("Reels are put back after the run")
        self._form.addRow("Pickers follow", self.policy)
        titles = ("Walking speed", "Time per stop", "Time per reel")
        for title, (name, box) in zip(titles, self.numbers.items(), strict=True):
            self._form.addRow(title, box)
            box.valueChanged.connect(lambda value, name=name: self._change_labour(**{name: value}))
        self._form.addRow("Builds are per", self.period)
        self._form.addRow(self.put_back)
        self.policy.activated.connect(
            lambda: self._change("the routes", route_policy=RoutePolicy(self.policy.currentData()))
        )
        self.period.activated.connect(lambda: self._change_labour(period=self.period.currentData()))
        self.put_back.clicked.connect(
            lambda: self._change_labour(put_back=self.put_back.isChecked())
        )

    def refresh(self) -> None:
        settings = self._document.scenario.settings
        self.policy.show_value(settings.route_policy)
        for name, box in self.numbers.items():
            box.show_value(getattr(settings.labour, name))
        self.period.show_value(settings.labour.period)
        self.put_back.setChecked(settings.labour.put_back)

    def _change_labour(self, **changes: Any) -> None:
        labour = replace(self._document.scenario.settings.labour, **changes)
        self._change("how pickers work", labour=labour)
