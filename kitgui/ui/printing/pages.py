"""Pages, and the devices that they are painted on."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from kitgui.model.errors import InputError
from kitgui.model.label_sheets import PaperSize
from kitgui.ui.printing.pen import MM, Pen

Page = Callable[[Pen], None]

_SIZES = {PaperSize.A4: QPageSize.PageSizeId.A4, PaperSize.LETTER: QPageSize.PageSizeId.Letter}
_PNG_SCALE = 200 / 96
_SAME_PAPER_MM = 2


@dataclass(frozen=True)
class Pages:
    """A piece of paperwork, laid out and ready to be painted."""

    title: str
    paper: PaperSize
    pages: Sequence[Page]
    landscape: bool = False
    remarks: tuple[str, ...] = ()  # for the user, and not for the paper
    true_size: bool = False  # labels, which must meet the cuts of their sheet
    on_paper: "Callable[[PaperSize], Pages] | None" = None  # lays them out anew

    @property
    def size(self) -> QSizeF:
        return size_of(self.paper, self.landscape)

    @property
    def layout(self) -> QPageLayout:
        turned = QPageLayout.Orientation
        layout = QPageLayout(
            QPageSize(_SIZES[self.paper]),
            turned.Landscape if self.landscape else turned.Portrait,
            QMarginsF(),
        )
        layout.setMode(QPageLayout.Mode.FullPageMode)  # labels are placed from the paper's edge
        return layout


def size_of(paper: PaperSize, landscape: bool = False) -> QSizeF:
    size = QSizeF(*paper.millimetres) * MM
    return size.transposed() if landscape else size


def paper_in(device: QPagedPaintDevice) -> PaperSize | None:
    """None for any other paper. By size, since printers have names of their own for it."""
    sides = device.pageLayout().pageSize().size(QPageSize.Unit.Millimeter)
    short, long = sorted((sides.width(), sides.height()))
    for paper in PaperSize:
        if math.dist(paper.millimetres, (short, long)) < _SAME_PAPER_MM:
            return paper
    return None


def fitted_to(device: QPagedPaintDevice, pages: Pages) -> Pages:
    """The same pages, scaled to fill the device's paper and no more."""
    sheet = device.pageLayout().fullRect(QPageLayout.Unit.Millimeter).size() * MM
    scale = min(sheet.width() / pages.size.width(), sheet.height() / pages.size.height())
    left = (sheet.width() - scale * pages.size.width()) / 2

    def paint(page: Page, pen: Pen) -> None:
        pen.painter.save()
        pen.painter.translate(left, 0)
        pen.painter.scale(scale, scale)
        page(Pen(pen.painter))
        pen.painter.restore()

    return replace(pages, pages=[partial(paint, page) for page in pages.pages])


def print_on(
    device: QPagedPaintDevice,
    pages: Iterable[Page],
    stopped: Callable[[], bool] = lambda: False,
) -> None:
    """At true size. Raises InputError if the device does not start."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("The printer cannot be used. Choose another, or save the pages as PDF.")
    try:
        painter.scale(device.logicalDpiX() / 96, device.logicalDpiY() / 96)
        pen = Pen(painter)
        for index, page in enumerate(pages):
            if stopped():
                break
            if index:
                device.newPage()
            page(pen)
    finally:
        painter.end()


def pdf_bytes(pages: Pages) -> bytes:
    buffer = _open_buffer()
    writer = QPdfWriter(buffer)
    writer.setPageLayout(pages.layout)
    writer.setTitle(pages.title)
    writer.setCreator("kitgui")
    print_on(writer, pages.pages)
    return bytes(buffer.data().data())


def svg_bytes(pages: Pages) -> bytes:
    buffer, generator = _open_buffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(pages.size.toSize())
    generator.setViewBox(sheet := QRectF(0, 0, pages.size.width(), pages.size.height()))
    generator.setTitle(pages.title)
    generator.setDescription("Made by kitgui")
    with QPainter(generator) as painter:
        painter.fillRect(sheet, Qt.GlobalColor.white)
        pages.pages[0](Pen(painter))
    return bytes(buffer.data().data())


def png_bytes(pages: Pages) -> bytes:
    buffer, image = _open_buffer(), image_of(pages, 0, _PNG_SCALE)
    image.setDotsPerMeterX(round(_PNG_SCALE * MM * 1000))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def image_of(pages: Pages, index: int, scale: float) -> QImage:
    image = QImage(
        (pages.size * scale).toSize().expandedTo(QSize(1, 1)), QImage.Format.Format_RGB32
    )
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        pages.pages[index](Pen(painter))
    return image


def _open_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer
