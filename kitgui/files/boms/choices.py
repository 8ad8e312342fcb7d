"""The import path that releases gave `Choices`."""

from kitgui.files.importing.choices import Choices as Choices
