"""What was taken from each table, and the question about it if there is one."""

from dataclasses import dataclass
from typing import NamedTuple

from kitgui.files.importing.gathered import Result
from kitgui.files.importing.notes import Note, Verdict
from kitgui.files.importing.roles import Role
from kitgui.files.importing.table import FoundTable, TableKind, word_for
from kitgui.model.codes import letters
from kitgui.model.words import some_of


class Question(NamedTuple):
    """Why a table is in doubt, and the outcome of each reading."""

    cause: str
    taken: Result
    other: Result

    @classmethod
    def between(cls, cause: str, taken: Result, other: Result) -> "Question":
        """Where the counts are alike, the first cell that differs tells the two apart."""
        rows = zip(taken.rows, other.rows, strict=False) if taken.counts == other.counts else ()
        for key, *own in ((k, a[k], b.get(k)) for a, b in rows for k in a if a[k] != b.get(k)):
            ends = [f"{key} {v}".removesuffix(".0") if v else f"no {key}" for v in own]
            taken = taken._replace(counts=f"{taken.counts}, with {ends[0]}")
            return cls(cause, taken, other._replace(counts=f"{other.counts}, with {ends[1]}"))
        return cls(cause, taken, other)

    def note(self, table: FoundTable) -> Note:
        both = f"Is it {self.taken.counts}, or {self.other.counts}?"
        return Note(Verdict.QUESTION, f"{self.cause} {both} The first is taken.", table)


@dataclass(frozen=True)
class TableRead:
    """What was taken from one table."""

    table: FoundTable
    result: Result
    question: Question | None = None

    def as_json(self) -> dict[str, object]:
        return {
            "file": self.table.source.path.name,
            "sheet": self.table.source.sheet.name,
            "kind": word_for(self.table.kind),
            "columns": {word_for(role): ", ".join(own) for role, own in self.columns().items()},
            "counts": self.result.counts,
            "rows": self.result.rows,
        }

    def text(self) -> str:
        named = "; ".join(f"{role}: {some_of(own)}" for role, own in self.columns().items())
        what = f"{self.result.counts}. {named}" if named else f"as {self.table.why_skipped}"
        return f"{Note(Verdict.REMARK, '', self.table).place}: {self.table.kind}, {what}."

    def columns(self) -> dict[Role, list[str]]:
        """The titles of those that are used."""
        table = self.table
        used = () if table.kind is TableKind.SKIPPED else dict.fromkeys(table.roles)
        return {
            role: [table.titles[c] or f"column {letters(c + 1)}" for c in table.columns(role)]
            for role in used
            if role is not Role.IGNORED
        }
