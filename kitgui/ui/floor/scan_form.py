"""The scanned plan that lies under the grid."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QByteArray, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QImageReader, QTransform
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from kitgui.files.atomic import read_file
from kitgui.model.aspects import Aspect
from kitgui.model.errors import InputError
from kitgui.model.project import Underlay
from kitgui.ui import dialogs
from kitgui.ui.background import NO_ASPECT, BackgroundEdit, Derived
from kitgui.ui.canvas.picture import Scan
from kitgui.ui.document import Document
from kitgui.ui.floor.fields import Length, form_on, whole_number
from kitgui.ui.tasks import TaskRunner
from kitgui.ui.text import tooltip

_KINDS = "Pictures (*.png *.jpg *.jpeg *.bmp *.tif *.tiff *.gif *.webp);;All files (*)"
_LONGEST_SIDE = 2400  # pixels: enough to trace from, and the project file stays small
_MOST_BYTES = 100 * 2**20


class ScanForm(QWidget):
    """The picture that lies under the grid, with its width and strength."""

    decoded = Signal()
    drag_wanted = Signal()

    def __init__(self, document: Document, tasks: TaskRunner) -> None:
        super().__init__()
        self._document = document
        self._decoding = Derived(tasks, NO_ASPECT, self._take_image)
        self._making = BackgroundEdit(document, tasks, "reading the scanned plan")
        self._image = QImage()
        self.choose, self.remove = QPushButton("Choose a picture…"), QPushButton("Remove")
        self.choose.setToolTip(tooltip("A scan or a photo of the room's plan, to draw over."))
        self.drag, self.turn = QPushButton("Drag into place"), QPushButton("Rotate")
        self.span = Length(0.1, 9999, lambda metres: self._set_cells(width=metres))
        self.left = Length(-9999, 9999, lambda metres: self._set_cells(left=metres))
        self.top = Length(-9999, 9999, lambda metres: self._set_cells(top=metres))
        self.opacity = whole_number(0, 100, lambda percent: self._set(opacity=percent / 100))
        self.opacity.setSuffix(" %")
        self.opacity.setSingleStep(10)
        self._form = form_on(self)
        for buttons in ((self.choose, self.remove), (self.drag, self.turn)):
            self._form.addRow(row := QHBoxLayout())
            row.addWidget(buttons[0], 1)
            row.addWidget(buttons[1])
        self._form.addRow("Width of the picture", self.span)
        self._form.addRow("From the left", self.left)
        self._form.addRow("From the top", self.top)
        self._form.addRow("Strength", self.opacity)
        self.choose.clicked.connect(self._choose)
        self.remove.clicked.connect(lambda: self._put("Remove the scanned plan", None))
        self.drag.clicked.connect(self.drag_wanted)
        self.turn.clicked.connect(self._rotate)

    def refresh(self) -> None:
        underlay, cell_m = self._document.scenario.underlay, self._document.scenario.floor.cell_m
        for row in range(1, self._form.rowCount()):
            self._form.setRowVisible(row, underlay is not None)
        self.remove.setVisible(underlay is not None)
        if not underlay:
            return
        self.span.show_metres(underlay.width * cell_m)
        self.left.show_metres(underlay.left * cell_m)
        self.top.show_metres(underlay.top * cell_m)
        self.opacity.show_value(round(underlay.opacity * 100))
        png = underlay.png
        if self._decoding.follow(None, lambda task: _decoded(png), png):
            self._image = QImage()

    def scan_of(self, underlay: Underlay | None) -> Scan | None:
        """None until its picture has been decoded."""
        is_decoded = underlay and self._decoding.is_for(None, underlay.png)
        if not (underlay and is_decoded) or self._image.isNull():
            return None
        height = underlay.width * self._image.height() / self._image.width()
        area = QRectF(underlay.left, underlay.top, underlay.width, height)
        return Scan(self._image, area, underlay.opacity)

    def _take_image(self, image: QImage) -> None:
        self._image = image
        self.decoded.emit()

    def _choose(self) -> None:
        path = dialogs.choose_file(self, "Choose a scanned plan", _KINDS, topic="scans")
        floor = self._document.scenario.floor
        if path:

            def read() -> Underlay:
                image = _read_picture(path)
                fitting = min(floor.columns, floor.rows * image.width() / image.height())
                return Underlay(_png_of(image), float(fitting))

            self._put_when_made("Add a scanned plan", read)

    def _rotate(self) -> None:
        underlay = self._document.scenario.underlay
        if underlay and (scan := self.scan_of(underlay)):

            def rotated() -> Underlay:
                image = scan.image.transformed(QTransform().rotate(90))
                return replace(underlay, png=_png_of(image), width=scan.area.height())

            self._put_when_made("Rotate the scanned plan", rotated)

    def _put_when_made(self, name: str, make: Callable[[], Underlay]) -> None:
        self._making.start(
            Aspect.UNDERLAY, lambda *_: make(), lambda _, made: self._put(name, made)
        )

    def _set_cells(self, **metres: float) -> None:
        cell_m = self._document.scenario.floor.cell_m
        self._set(**{key: length / cell_m for key, length in metres.items()})

    def _set(self, **changes: Any) -> None:
        if underlay := self._document.scenario.underlay:
            self._put("Adjust the scanned plan", replace(underlay, **changes))

    def _put(self, name: str, underlay: Underlay | None) -> None:
        self._document.edit(name, replace(self._document.scenario, underlay=underlay))


def _read_picture(path: Path) -> QImage:
    content = read_file(path, _MOST_BYTES)
    if content.startswith(b"%PDF"):
        raise InputError(f"{path} is a PDF. Save its page as PNG or JPEG, or take a screenshot.")
    image = _decoded(content)
    if image.isNull():
        raise InputError(f"{path} is not a picture, is damaged, or has too many pixels to open.")
    if max(image.width(), image.height()) <= _LONGEST_SIDE:
        return image
    return image.scaled(
        _LONGEST_SIDE,
        _LONGEST_SIDE,
        Qt.AspectRatioMode.KeepAspectRatio,
        Qt.TransformationMode.SmoothTransformation,
    )


def _decoded(content: bytes) -> QImage:
    buffer = QBuffer()
    buffer.setData(QByteArray(content))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)  # a phone's photo may be stored on its side
    return reader.read().convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)


def _png_of(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
