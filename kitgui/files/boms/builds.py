"""The import path that releases gave `Counting`."""

from kitgui.files.importing.schedules.orders import Counting as Counting
