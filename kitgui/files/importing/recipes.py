"""A user's corrections to the guesses, kept for files with the same header."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind
from kitgui.files.importing.text.titles import Hint, meaning
from kitgui.model.demand import name_key

Recipes = Mapping[str, str]  # by header_key
_VERSION = "2"
_ORDERS = ("day-first", "month-first")


def header_key(row: Sequence[str]) -> str:
    titles = "\t".join(map(name_key, row)).rstrip()
    return hashlib.sha256(ascii(titles).encode()).hexdigest()[:20]


def recipe_of(table: FoundTable) -> str:
    order = [] if table.month_first is None else [_ORDERS[table.month_first]]
    return " ".join([_VERSION, table.kind.name, *(role.name for role in table.roles), *order])


def following(table: FoundTable, recipe: str) -> FoundTable:
    """The table as it is, if the recipe is from a version with other roles."""
    try:
        kind, *names = recipe.removeprefix(_VERSION).split()
        if names[-1] in _ORDERS:
            table = replace(table, month_first=names.pop() == _ORDERS[1])
        roles = [Role[name] for name in names] + [Role.IGNORED] * len(table.roles)
        table = replace(table, kind=TableKind[kind], roles=tuple(roles[: len(table.roles)]))
    except (LookupError, ValueError):
        return table
    if not recipe.startswith(_VERSION) and table.has_places:
        table = _with_implied_columns(table)
    return replace(table, chosen=True, alternative=None)


def _with_implied_columns(table: FoundTable) -> FoundTable:
    """The first version had no roles for stock and further locations, and went by their titles."""
    bare = [re.sub(r"[\W\d]", "", title) for title in table.titles]
    located = {bare[column] for column in table.columns(Role.LOCATION)} - {""}
    for column in table.columns(Role.IGNORED):
        if bare[column] in located:
            table = table.with_role(column, Role.LOCATION)
        elif meaning(table.titles[column]) in (Role.QUANTITY, Hint.STOCK):
            table = table.with_role(column, Role.STOCK)
    return table
