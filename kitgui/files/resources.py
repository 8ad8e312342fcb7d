"""Files that ship with the product: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).absolute().parent.parent
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
MANUAL = _ROOT / "docs"
