"""A print preview. Only the page in view is painted, and that in the background."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QImage, QPalette, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QPushButton,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from kitgui.ui.background import NO_ASPECT, Derived
from kitgui.ui.boxes import horizontal, vertical
from kitgui.ui.printing.pages import Pages, image_of
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import plain_label

_BORDER, _LARGEST_SCALE = 24, 1.25


class PrintPreview(QWidget):
    """One page at a time, or the reason why there is none."""

    def __init__(self, tasks: TaskRunner) -> None:
        super().__init__()
        self._image = Derived(tasks, NO_ASPECT, self._show_image)
        self.pages: Pages | None = None
        self.sheet = plain_label(wrap=True)  # the page, or why there is none
        self.sheet.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.sheet.setMargin(_BORDER // 2)
        self.sheet.setAccessibleName("Print preview")
        self.number = QSpinBox(minimum=1, maximum=1, prefix="Page ")
        self.number.setAccessibleName("Page")
        self.number.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.previous, self.next = QPushButton("Previous"), QPushButton("Next")
        self.whole_page = QCheckBox("Whole page")
        self._area = QScrollArea(widgetResizable=True)
        self._area.setBackgroundRole(QPalette.ColorRole.Mid)
        self._area.setWidget(self.sheet)
        self._area.installEventFilter(self)
        self._resized = QTimer(self, singleShot=True, interval=80)
        turning = horizontal(self.previous, self.number, self.next, 0, self.whole_page)
        vertical((self._area, 1), turning, on=self, margins=0)
        self.previous.clicked.connect(lambda: self.number.setValue(self.number.value() - 1))
        self.next.clicked.connect(lambda: self.number.setValue(self.number.value() + 1))
        self.number.valueChanged.connect(self._turn)
        self.whole_page.toggled.connect(self._paint)
        self._resized.timeout.connect(self._paint)

    def show_words(self, words: str) -> None:
        self.pages = None
        self._image.forget()
        self.sheet.setText(words)
        self._paint()

    def show_pages(self, pages: Pages) -> None:
        self.pages = pages
        self.number.setMaximum(len(pages.pages))
        self.number.setSuffix(f" of {len(pages.pages):,}")
        self.number.setValue(1)
        self._turn()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._resized.start()
        return False

    def _turn(self) -> None:
        self._area.verticalScrollBar().setValue(0)
        self._paint()

    def _paint(self) -> None:
        pages, index = self.pages, self.number.value() - 1
        self.number.setVisible(pages is not None)
        self.previous.setEnabled(pages is not None and index > 0)
        self.next.setEnabled(pages is not None and index + 1 < len(pages.pages))
        if pages is None:
            return
        room, ratio = self._area.maximumViewportSize(), self.devicePixelRatioF()
        width = room.width() - self._area.verticalScrollBar().sizeHint().width() - _BORDER
        scale = min(width / pages.size.width(), _LARGEST_SCALE)
        if self.whole_page.isChecked():
            scale = min(scale, (room.height() - _BORDER - 2) / pages.size.height())

        pixels = max(scale, 0.1) * ratio
        self._image.follow(None, lambda task: image_of(pages, index, pixels), pages, index, pixels)

    def _show_image(self, image: QImage) -> None:
        image.setDevicePixelRatio(self.devicePixelRatioF())
        self.sheet.setPixmap(QPixmap.fromImage(image))
