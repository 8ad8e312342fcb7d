"""The words of each language, which are data: see `resources/importing`."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any

from kitgui.files.resources import RESOURCES


@cache
def word_file(name: str) -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "importing" / f"{name}.toml").read_text("utf-8"))


def source(entry: str | list[str], pieces: dict[str, Any]) -> str:
    """A list gives alternatives, and {name} stands for another entry."""
    text = entry if isinstance(entry, str) else "|".join(entry)
    return re.sub(r"\{([a-z -]+)\}", lambda name: f"(?:{source(pieces[name[1]], pieces)})", text)


@cache
def pattern(name: str) -> re.Pattern[str]:
    return re.compile(source(word_file("words")[name], word_file("words")), re.IGNORECASE)


def says(name: str, text: str) -> bool:
    """Whether the whole text is one of these words."""
    return bool(pattern(name).fullmatch(text) or (name[-5:] == "title" and _says(name, text)))


def has(name: str, title: str) -> bool:
    return bool(pattern(name).search(spaced(title)))


def _says(name: str, title: str) -> object:
    return pattern(name).fullmatch(spaced(title))


@lru_cache(maxsize=4096)
def spaced(title: str) -> str:
    """AssignedLine and assigned_line are two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", title[:100]).strip()
