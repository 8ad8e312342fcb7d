"""The settings of the search, and how pickers work. Each edit can be undone."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QPushButton, QWidget

from kitgui.model.layout_edits import unpin
from kitgui.model.plan_edits import with_labour, with_settings
from kitgui.model.settings import EFFORT_SECONDS, NEW_PROJECT_SETTINGS, Method, RoutePolicy
from kitgui.model.words import counted
from kitgui.ui.controls import Choice, Number
from kitgui.ui.document import Document
from kitgui.ui.folding import FoldingSection
from kitgui.ui.text import BUILDS_HINT, plain_label, tooltip

_OWN_TIME = "own"
_METHODS = {
    Method.BEST: "Least time",
    Method.PAPER: "Tidy zones",
    Method.POPULARITY: "Most picked nearest",
    Method.RANDOM: "Random storage",
}
_POLICIES = {
    RoutePolicy.SHORTEST: "Shortest route",
    RoutePolicy.S_SHAPE: "S-shape",
    RoutePolicy.CODE_ORDER: "Location-code order",
}
_PERIODS = ("day", "week", "month", "quarter", "year")
_MOST_SHELVES_LISTED = 40
_NEW = NEW_PROJECT_SETTINGS.labour
_SOURCES = (
    f"New projects start with {_NEW.seconds_per_reel:g} s a reel, as a pick takes about 60 s all "
    f"in (SMT007 Magazine, August 2020), and {_NEW.seconds_on_shelf(1):g} s more on the lowest "
    "shelf, to bend and rise (MTM work study). The speed and the time per stop are round guesses."
)


class _SettingsForm(QWidget):
    """Fields that edit the current scenario's settings."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._form = _form_layout(self)

    def _change(self, what: str, **changes: Any) -> None:
        self._document.edit(f"Change {what}", with_settings(self._document.scenario, **changes))


class SearchForm(_SettingsForm):
    """What a search seeks, how, and for how long."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        efforts = {name: f"{name.title()} ({time:g} s)" for name, time in EFFORT_SECONDS.items()}
        self.effort = Choice(
            {**efforts, _OWN_TIME: "A time of my own"}, "A longer search finds a better plan."
        )
        self.seconds = Number("s", 1, 86_400, step=10, decimals=0)
        self.method = Choice(
            _METHODS,
            "“Tidy zones” gives each family of boards a zone, as Hua and Zhou's paper does. "
            "The first choice goes on from there, reel by reel. The last two are for comparison.",
        )
        self.count_stops = _tick_box(
            "Count stops and reaching too",
            "Ticked, the search seeks the least time: walking, stopping and reaching. "
            "Otherwise it seeks the shortest walk.",
        )
        self.gather = _tick_box(
            "Keep a part's reels in one place",
            "Ticked, a whole plan gives a part that is in several places just one: its other "
            "reels must then fit there too. Otherwise every reel keeps a slot of its own.",
        )
        self.unpin_all = QPushButton()
        self._form.addRow("Length of search", self.effort)
        self._form.addRow("That is", self.seconds)
        self._form.addRow("Method", self.method)
        self._form.addRow(self.count_stops)
        self._form.addRow(self.gather)
        self._form.addRow(self.unpin_all)
        self.effort.activated.connect(self._choose_effort)
        self.seconds.valueChanged.connect(self._set_seconds)
        self.method.activated.connect(
            lambda: self._change("the method", method=Method(self.method.currentData()))
        )
        self.count_stops.clicked.connect(
            lambda: self._change("what is optimised", count_stop_time=self.count_stops.isChecked())
        )
        self.gather.clicked.connect(
            lambda: self._change("what second reels get", gather_reels=self.gather.isChecked())
        )
        self.unpin_all.clicked.connect(
            lambda: document.edit("Unpin all", unpin(document.scenario, document.scenario.pins))
        )

    def refresh(self) -> None:
        settings, pins = self._document.scenario.settings, self._document.scenario.pins
        named = {time: name for name, time in EFFORT_SECONDS.items()}
        self.effort.show_value(named.get(settings.seconds, _OWN_TIME))
        self.seconds.show_value(settings.seconds)
        best = _METHODS[Method.BEST] if settings.count_stop_time else "Least walking"
        self.method.setItemText(self.method.findData(str(Method.BEST)), best)
        self.method.show_value(settings.method)
        self.count_stops.setChecked(settings.count_stop_time)
        self.count_stops.setEnabled(settings.method is Method.BEST)
        self.gather.setChecked(settings.gather_reels)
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


class LabourForm(_SettingsForm):
    """How pickers work: all that the time of a kit rests on."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.policy = Choice(
            _POLICIES,
            "The order in which pickers visit the racks. Most ERP pick lists go by location code. "
            "The search, the figures and the pick lists all follow it.",
        )
        self.cart = Number("reels", 0, 10_000, step=5, decimals=0)
        self.cart.setSpecialValueText("a whole kit")
        self.cart.setToolTip(tooltip("A larger kit takes several trips. Type 0 for no limit."))
        self.numbers: dict[str, Number] = {}
        self.shelves = ShelfTimes()
        self.period = Choice(
            {period: period for period in _PERIODS},
            f"Builds: {BUILDS_HINT} This names that period, and changes no number.",
        )
        self.put_back = _tick_box(
            "Count putting reels back too", "It takes as long as picking, so the hours double."
        )
        self._form.addRow("Pickers follow", self.policy)
        self._form.addRow("The cart holds", self.cart)
        speed = Number("m/s", 0.1, 5, step=0.1, decimals=2)
        self._add_number("walking_speed", "Walking speed", speed, "With the cart")
        hint = "Reels that are picked in a row from one place share a stop."
        self._add_number("seconds_per_stop", "Time per stop", _seconds_box(), hint)
        hint = "To find, check, scan and load one reel, wherever it is."
        self._add_number("seconds_per_reel", "Time per reel", _seconds_box(), hint)
        self._form.addRow(FoldingSection("Extra time by shelf", self.shelves))
        self._form.addRow("Builds are counted per", self.period)
        self._form.addRow(self.put_back)
        self._form.addRow(plain_label(_SOURCES, wrap=True))
        self.policy.activated.connect(
            lambda: self._change("the routes", route_policy=RoutePolicy(self.policy.currentData()))
        )
        self.cart.valueChanged.connect(lambda reels: self._change_labour(cart_reels=int(reels)))
        self.shelves.changed.connect(self._set_shelf)
        self.period.activated.connect(lambda: self._change_labour(period=self.period.currentData()))
        self.put_back.clicked.connect(
            lambda: self._change_labour(put_back=self.put_back.isChecked())
        )

    def refresh(self) -> None:
        scenario = self._document.scenario
        labour = scenario.settings.labour
        self.policy.show_value(scenario.settings.route_policy)
        self.cart.show_value(labour.cart_reels)
        for name, box in self.numbers.items():
            box.show_value(getattr(labour, name))
        shelves = max((rack.shelves for rack in scenario.floor.racks), default=1)
        listed = range(1, min(shelves, _MOST_SHELVES_LISTED) + 1)
        self.shelves.show_seconds([labour.seconds_on_shelf(shelf) for shelf in listed])
        self.period.show_value(labour.period)
        self.put_back.setChecked(labour.put_back)

    def _add_number(self, field: str, title: str, box: Number, hint: str) -> None:
        self.numbers[field] = box
        box.setToolTip(tooltip(hint))
        box.valueChanged.connect(lambda value: self._change_labour(**{field: value}))
        self._form.addRow(title, box)

    def _set_shelf(self, shelf: int, seconds: float) -> None:
        times = list(self._document.scenario.settings.labour.shelf_seconds)
        times += [0.0] * (shelf - len(times))
        times[shelf - 1] = seconds
        while times and not times[-1]:
            times.pop()
        self._change_labour(shelf_seconds=tuple(times))

    def _change_labour(self, **changes: Any) -> None:
        self._document.edit(
            "Change how pickers work", with_labour(self._document.scenario, **changes)
        )


class ShelfTimes(QWidget):
    """A box for each shelf height, with the seconds more that a reel there takes."""

    changed = Signal(int, float)  # the shelf, from 1, and its seconds

    def __init__(self) -> None:
        super().__init__()
        self.boxes: list[Number] = []
        self._form = _form_layout(self)

    def show_seconds(self, seconds: list[float]) -> None:
        for shelf in range(len(self.boxes) + 1, len(seconds) + 1):
            box = _seconds_box()
            box.setToolTip(tooltip("More for each reel on this shelf, to bend or to reach up"))
            box.valueChanged.connect(lambda value, shelf=shelf: self.changed.emit(shelf, value))
            self._form.addRow(f"Shelf {shelf}" if shelf > 1 else "Shelf 1, lowest", box)
            self.boxes.append(box)
        for index, box in enumerate(self.boxes):
            self._form.setRowVisible(box, index < len(seconds))
        for box, value in zip(self.boxes, seconds, strict=False):
            box.show_value(value)


def _form_layout(widget: QWidget) -> QFormLayout:
    form = QFormLayout(widget)
    form.setContentsMargins(6, 0, 0, 4)
    form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    return form


def _tick_box(text: str, hint: str) -> QCheckBox:
    box = QCheckBox(text)
    box.setToolTip(tooltip(hint))
    return box


def _seconds_box() -> Number:
    return Number("s", 0, 600, step=1, decimals=1)
