"""The words of each language, which are data: see `resources/importing`."""

import re
import tomllib
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from typing import Any

from kitgui.files.resources import RESOURCES
from kitgui.model.dates import MONTHS


@cache
def word_file(name: str) -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "importing" / f"{name}.toml").read_text("utf-8"))


def expression(entry: str | Sequence[str], pieces: dict[str, Any]) -> str:
    """A list gives alternatives, and {name} stands for one of the pieces."""
    text = entry if isinstance(entry, str) else "|".join(entry)
    return re.sub(r"\{([a-z ]+)\}", lambda name: f"(?:{expression(pieces[name[1]], pieces)})", text)


@cache
def pattern(name: str) -> re.Pattern[str]:
    words = word_file("words")
    return re.compile(expression(words[name], words | {"month": MONTHS}), re.IGNORECASE)


def says(name: str, text: str) -> bool:
    """Whether the whole text is one of these words."""
    return pattern(name).fullmatch(_spaced(text) if name[-5:] == "title" else text) is not None


def has(name: str, text: str) -> bool:
    return pattern(name).search(_spaced(text)) is not None


def is_one_of(name: str) -> Callable[[str], bool]:
    return partial(says, name)


@lru_cache(maxsize=4096)
def _spaced(text: str) -> str:
    """AssignedLine and assigned_line are two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text[:500]).strip()


def starts(name: str, text: str) -> bool:
    return pattern(name).match(text) is not None
