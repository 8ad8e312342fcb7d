"""A user's corrections to the guesses, kept for files with the same header."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace

from kitgui.files.boms.table import Kind, Role, Table
from kitgui.model.demand import name_key

Recipes = Mapping[str, str]  # by header_key


def header_key(row: Sequence[str]) -> str:
    titles = "\t".join(map(name_key, row)).rstrip()
    return hashlib.sha256(ascii(titles).encode()).hexdigest()[:20]


def key_of(table: Table) -> str:
    return header_key(table.titles)


def recipe_of(table: Table) -> str:
    return " ".join([table.kind.name, *(role.name for role in table.roles)])


def following(table: Table, recipe: str) -> Table:
    """The table as it is, if the recipe is from a version with other roles."""
    try:
        kind, *names = recipe.split()
        roles = [Role[name] for name in names] + [Role.IGNORED] * len(table.roles)
        return replace(table, kind=Kind[kind], roles=tuple(roles[: len(table.roles)]), chosen=True)
    except (KeyError, ValueError):
        return table
