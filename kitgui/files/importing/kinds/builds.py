"""A table that gives the builds of each board. `orders` proposes it."""

from kitgui.files.importing.gathered import SHOWN_ROWS, Gathered, Result
from kitgui.files.importing.kinds import orders
from kitgui.files.importing.notes import Noter
from kitgui.files.importing.roles import PERIOD_COUNTS, Role
from kitgui.files.importing.schedules.orders import BuildsReader, board_rows
from kitgui.files.importing.table import FoundTable
from kitgui.model.words import counted

NAME = "a schedule of builds"
ROLES: tuple[Role, ...] = (Role.BOARD, Role.BUILDS, *PERIOD_COUNTS)
NEEDS = orders.NEEDS | {"builds": (Role.BUILDS, Role.QUANTITY, *PERIOD_COUNTS)}
adopt = orders.adopt


def read(table: FoundTable, noter: Noter, gathered: Gathered) -> Result:
    if table.lists_runs:
        return orders.read(table, noter, gathered)
    column = table.column(Role.BUILDS if table.has(Role.BUILDS) else Role.QUANTITY)
    reader = BuildsReader(table, noter, column)
    for index, board, row in board_rows(table, noter):
        reader.take(board, row[column], index, column)
    gathered.builds.add_listed(table, reader, noter)
    builds = reader.builds
    counts = f"{counted(round(sum(builds.values())), 'build')} of {counted(len(builds), 'board')}"
    return Result(counts, [{"board": b, "builds": builds[b]} for b in [*builds][:SHOWN_ROWS]])
