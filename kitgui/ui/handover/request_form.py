"""The choices for a piece of paperwork. Only those that apply to it are shown."""

from PySide6.QtCore import QLocale, QSettings, QSignalBlocker, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QSpinBox, QWidget

from kitgui.model.label_sheets import DEFAULT_SHEETS, LABEL_SHEETS, PaperSize
from kitgui.model.paperwork import Basis, Kind, Request, bases_of, basis_title
from kitgui.model.plan_edits import with_labour
from kitgui.ui.document import Document
from kitgui.ui.handover.board_ticks import BoardTicks
from kitgui.ui.text import tooltip

_LETTER_LANDS = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)


def chosen_paper() -> PaperSize:
    """The one that was last chosen, or else the usual one of the user's country."""
    usual = PaperSize.LETTER if QLocale.system().territory() in _LETTER_LANDS else PaperSize.A4
    kept = str(QSettings().value("paperwork/paper", ""))
    return next((paper for paper in PaperSize if paper == kept), usual)


def chosen_labels() -> Request:
    """On the sheets, and with the barcodes, that were last chosen."""
    sheet, barcode = (str(QSettings().value(f"paperwork/{key}")) for key in ("sheet", "barcode"))
    name = sheet if sheet in LABEL_SHEETS else None
    return Request(
        Kind.LABELS, None, chosen_paper(), sheet_name=name, part_barcodes=barcode == "part"
    )


class RequestForm(QWidget):
    """The fields that make a `Request`."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.kind = Kind.MOVES
        self._chosen_bases: dict[Kind, Basis] = {}
        usual = chosen_paper()
        self.basis = QComboBox()
        self.paper = _remembered("paper", {PaperSize.A4: "A4", PaperSize.LETTER: "Letter"}, usual)
        sheets = {name: sheet.title(name) for name, sheet in LABEL_SHEETS.items()}
        self.sheet = _remembered("sheet", sheets, DEFAULT_SHEETS[usual])
        self.sheet.setToolTip(tooltip("Sheets with L are A4, the others Letter."))
        self.barcode = _remembered(
            "barcode", {"location": "Location", "part": "Part number"}, "location"
        )
        self.zones = _remembered(
            "zones", {"clusters": "Board families", "picks": "Picks"}, "clusters"
        )
        self.with_done = QCheckBox("Include batches that are done")
        self.changed_only = QCheckBox("Only slots that change")
        self.changed_only.setChecked(True)
        self.skipped = QSpinBox(suffix=" labels")
        self.skipped.setToolTip(tooltip("So many are already gone from the first sheet."))
        self.boards = BoardTicks()
        self.together = QCheckBox("Kit the ticked boards together")
        self.cart = QSpinBox(maximum=9999, singleStep=5, suffix=" reels")
        self.cart.setSpecialValueText("a whole kit")
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._rows: dict[QWidget, tuple[Kind, ...]] = {}
        self._lay_out()
        for choice in (self.paper, self.sheet, self.barcode, self.zones):
            choice.currentIndexChanged.connect(self.changed)
        for box in (self.with_done, self.changed_only, self.together):
            box.toggled.connect(self.changed)
        for number in (self.skipped, self.cart):
            number.setKeyboardTracking(False)
        self.skipped.valueChanged.connect(self.changed)
        self.boards.changed.connect(self.changed)
        self.basis.activated.connect(self._choose_basis)
        self.cart.valueChanged.connect(self._set_cart)

    def show_kind(self, kind: Kind, basis: Basis | None = None) -> None:
        self.kind = kind
        if basis:
            self._chosen_bases[kind] = basis
        self.changed.emit()

    def request(self) -> Request:
        """It also brings the form up to date with the scenario."""
        scenario, kind = self._document.scenario, self.kind
        bases = bases_of(scenario, kind)
        wanted = self._chosen_bases.get(kind)
        basis = wanted if wanted in bases else next(iter(bases), None)
        self.basis.clear()
        for known in bases:
            self.basis.addItem(basis_title(kind, known), str(known))
        self.basis.setCurrentIndex(bases.index(basis) if basis else -1)
        self.boards.show_boards(scenario.demand.boards, self._document.board)
        with QSignalBlocker(self.cart), QSignalBlocker(self.skipped):
            self.cart.setValue(scenario.settings.labour.cart_reels)
            self.skipped.setMaximum(LABEL_SHEETS[self.sheet.currentData()].count - 1)
        can_change = bool(scenario.today) and basis is not Basis.TODAY
        possible: dict[QWidget, bool] = {
            self.basis: bool(bases),
            self.changed_only: can_change,
            self.zones: basis is Basis.PLAN and bool(scenario.plan and scenario.plan.paper),
        }
        for widget, kinds in self._rows.items():
            self._form.setRowVisible(widget, kind in kinds and possible.get(widget, True))
        return Request(
            kind,
            basis,
            PaperSize(self.paper.currentData()),
            boards=self.boards.ticked(),
            together=self.together.isChecked(),
            with_done=self.with_done.isChecked(),
            changed_only=can_change and self.changed_only.isChecked(),
            sheet_name=self.sheet.currentData(),
            skipped_labels=self.skipped.value(),
            part_barcodes=self.barcode.currentData() == "part",
            by_cluster=self.zones.currentData() == "clusters",
        )

    def _lay_out(self) -> None:
        def but(*kinds: Kind) -> tuple[Kind, ...]:
            return tuple(other for other in Kind if other not in kinds)

        for title, widget, kinds in (
            ("Layout", self.basis, but(Kind.MOVES, Kind.COMPARISON)),
            ("Paper", self.paper, but(Kind.LABELS)),
            ("", self.with_done, (Kind.MOVES,)),
            ("", self.changed_only, (Kind.LABELS,)),
            ("Sheet", self.sheet, (Kind.LABELS,)),
            ("Skip", self.skipped, (Kind.LABELS,)),
            ("Barcode of", self.barcode, (Kind.LABELS,)),
            ("Zones by", self.zones, (Kind.MAP,)),
            ("The cart holds", self.cart, (Kind.PICK_LISTS,)),
            ("", self.together, (Kind.PICK_LISTS,)),
            ("", self.boards, (Kind.PICK_LISTS,)),
        ):
            if title:
                self._form.addRow(title, widget)
            else:
                self._form.addRow(widget)
            self._rows[widget] = kinds

    def _choose_basis(self) -> None:
        self.show_kind(self.kind, Basis(self.basis.currentData()))

    def _set_cart(self, reels: int) -> None:
        scenario = with_labour(self._document.scenario, cart_reels=reels)
        self._document.edit("Change what the cart holds", scenario)


def _remembered(name: str, titles: dict[str, str], usual: str) -> QComboBox:
    choice, key = QComboBox(), f"paperwork/{name}"
    choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for value, title in titles.items():
        choice.addItem(title, str(value))
    kept = str(QSettings().value(key, ""))
    choice.setCurrentIndex(choice.findData(kept if kept in titles else str(usual)))
    choice.currentIndexChanged.connect(lambda: QSettings().setValue(key, choice.currentData()))
    return choice
