"""The options that say what a table and its columns are."""

import argparse
import configparser
import os
from collections.abc import Iterable
from pathlib import Path

import platformdirs

from kitgui.files.importing.choices import Choices, ColumnChoice, KindChoice
from kitgui.files.importing.recipes import Recipes
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import TableKind, word_for
from kitgui.model.errors import InputError


def add_import_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("where a table is taken for the wrong thing").add_argument
    add(
        "--read-as",
        type=_kind_choice,
        action="append",
        default=[],
        metavar="[FILE=]KIND",
        help=f"what a file or sheet is: {_words(TableKind)}",
    )
    add(
        "--column",
        type=_column_choice,
        action="append",
        default=[],
        metavar="[FILE:]TITLE=ROLE",
        help=f"what the column with this title or letter holds: {_words(Role)}",
    )
    add("--dates", choices=["day-first", "month-first"], help="how to read 01/02/2027")
    add("--kept-choices", action="store_true", help="use the choices kept in the window")


def import_choices(options: argparse.Namespace) -> Choices:
    """The same object for every file of a command, which so learns of a choice that fits none."""
    if "choices" not in options:
        recipes = kept_recipes() if options.kept_choices else {}
        order = options.dates == "month-first" if options.dates else None
        options.choices = Choices(options.read_as, options.column, recipes, month_first=order)
    choices: Choices = options.choices
    return choices


def _kind_choice(text: str) -> KindChoice:
    where, _, word = text.rpartition("=")
    for kind in TableKind:
        if word_for(kind) == word.lower():
            return KindChoice(where, kind)
    raise argparse.ArgumentTypeError(f"{word} is none of {_words(TableKind)}")


def _column_choice(text: str) -> ColumnChoice:
    place, _, word = text.rpartition("=")
    where, _, column = place.rpartition(":")
    if not column:
        raise argparse.ArgumentTypeError(f"{text} names no column: write it as in Model=board")
    for role in Role:
        if word_for(role) == word.lower():
            return ColumnChoice(where, column, role)
    raise argparse.ArgumentTypeError(f"{word} is none of {_words(Role)}")


def _words(choices: Iterable[TableKind | Role]) -> str:
    return ", ".join(map(word_for, choices))


def kept_recipes() -> Recipes:
    """The choices that the window keeps in its settings, which Qt writes as an INI file."""
    folder = os.environ.get("KITGUI_DATA") or platformdirs.user_config_dir(roaming=True)
    settings = configparser.ConfigParser(interpolation=None, strict=False)
    path = Path(folder, "kitgui", "kitgui.ini")
    try:
        settings.read(path, encoding="utf-8")
    except (configparser.Error, UnicodeError) as error:
        raise InputError(f"{path}, which holds the window's choices, is damaged.") from error
    section = "import%20recipes"
    return dict(settings[section]) if section in settings else {}
