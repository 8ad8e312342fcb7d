"""The one table widget: sortable, searchable, and with Excel's keys."""

from kitgui.ui.table.columns import Cells, Column
from kitgui.ui.table.view import TableView

__all__ = ["Cells", "Column", "TableView"]
