"""What a user says about tables on the command line, in place of the guesses."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatch
from typing import NamedTuple

from kitgui.files.importing.kinds import read_as
from kitgui.files.importing.notes import Note, Verdict, folded
from kitgui.files.importing.recipes import Recipes
from kitgui.files.importing.roles import Role
from kitgui.files.importing.sources import Loaded, named
from kitgui.files.importing.table import FoundTable, TableKind, word_for
from kitgui.model.codes import letters
from kitgui.model.demand import name_key
from kitgui.model.errors import InputError


class KindChoice(NamedTuple):
    """What the tables of a file or sheet are."""

    where: str  # the name of a file or sheet, with * and ? allowed; "" for all
    kind: TableKind


class ColumnChoice(NamedTuple):
    """What a column holds."""

    where: str
    column: str  # its title, or its letter
    role: Role


@dataclass(frozen=True)
class Choices:
    """Corrections for one command. Each holds for the tables that it fits."""

    kinds: Sequence[KindChoice] = ()
    columns: Sequence[ColumnChoice] = ()
    recipes: Recipes = field(default_factory=dict)
    used: set[KindChoice | ColumnChoice] = field(default_factory=set)
    month_first: bool | None = None  # in dates such as 01/02/2027

    def applied(self, loaded: Loaded) -> Loaded:
        if not (self.kinds or self.columns) and self.month_first is None:
            return loaded
        return replace(loaded, tables=named([*map(self._corrected, loaded.tables)]))

    def refuse_unused(self) -> None:
        """Once every file has been read."""
        given: list[KindChoice | ColumnChoice] = [*self.kinds, *self.columns]
        for choice in given:
            if choice not in self.used:
                column = f"column {choice.column} in " if isinstance(choice, ColumnChoice) else ""
                raise InputError(f"There is no {column}{choice.where or 'these files'} to read.")

    def _corrected(self, table: FoundTable) -> FoundTable:
        if self.month_first is not None:
            second = table.alternative if table.month_first is None else None
            second = second and second._replace(month_first=self.month_first)
            table = replace(table, month_first=self.month_first, alternative=second)
        kinds = [choice for choice in self.kinds if _is_in(table, choice.where)]
        columns = [choice for choice in self.columns if _is_in(table, choice.where)]
        roles = {at: choice for choice in columns for at in _columns(table, choice.column)}
        self.used.update(kinds, roles.values())
        if not (kinds or roles):
            return table
        other = table.as_alternative()
        if roles and all(other.roles[c] is o.role is not table.roles[c] for c, o in roles.items()):
            table = other
        for column, choice in roles.items():
            table = table.with_role(column, choice.role)
        if kinds:
            table = read_as(table, kinds[-1].kind)
            for column, choice in roles.items():
                table = table.with_role(column, choice.role)
        elif table.kind is TableKind.SKIPPED:  # whoever names its columns wants it read
            table = read_as(table, TableKind.PARTS if table.has_places else TableKind.BOM)
        return replace(table, chosen=True, alternative=None)


def as_warnings(notes: Sequence[Note]) -> list[str]:
    """A question comes with the options that give its other answer."""
    return [
        f"{note} For the second, give {_options(note.table)}."
        if note.verdict is Verdict.QUESTION and note.table and not note.alike
        else str(note)
        for note in folded(notes)
    ]


def _options(table: FoundTable) -> str:
    other, where = table.as_alternative(), table.source.sheet.name or table.source.path.name
    if other.month_first != table.month_first:
        return f"--dates {'month' if other.month_first else 'day'}-first"
    if other.kind != table.kind:
        return f'--read-as "{where}={word_for(other.kind)}"'
    changed = [c for c, role in enumerate(other.roles) if role is not table.roles[c]]
    column = min(changed, key=lambda c: other.roles[c] is Role.IGNORED, default=0)
    title = table.titles[column]  # one column is enough to pick the other reading
    name = title if table.titles.count(title) == 1 and title else letters(column + 1)
    return f'--column "{where}:{name}={word_for(other.roles[column])}"'


def _is_in(table: FoundTable, where: str) -> bool:
    path, pattern = table.source.path, where.casefold() or "*"
    names = map(str.casefold, (str(path), path.name, path.stem, table.source.sheet.name))
    return any(name == pattern or fnmatch(name, pattern) for name in names)


def _columns(table: FoundTable, name: str) -> list[int]:
    titled = [c for c, title in enumerate(table.titles) if name_key(title) == name_key(name)]
    return titled or [c for c in range(len(table.roles)) if letters(c + 1) == name]
