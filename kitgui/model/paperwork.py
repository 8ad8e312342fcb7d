"""What paperwork is asked for, and what it says. Pages and workbooks are both made from this."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from kitgui.model.floor import Cell
from kitgui.model.label_sheets import DEFAULT_SHEETS, LABEL_SHEETS, LabelSheet, PaperSize
from kitgui.model.move_lines import MoveReport
from kitgui.model.moves import Batch
from kitgui.model.outcome import Kitting, Outcome
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.model.recommendations import Recommendations
from kitgui.model.transfers import Transfer

if TYPE_CHECKING:
    from kitgui.model.jobs.sheets import JobsPaperwork


class Kind(StrEnum):
    """The pieces of paperwork. The values are the words of `kitgui export`."""

    MOVES = "moves"
    PICK_LISTS = "pick-lists"
    LABELS = "labels"
    MAP = "map"
    SUMMARY = "summary"
    PLAN = "plan"
    UNUSED = "unused"
    TRANSFERS = "transfers"
    JOB_SHEETS = "job-sheets"
    SHORTAGES = "shortages"
    RACKS = "racks"
    COMPARISON = "comparison"


KIND_TITLES = {
    Kind.MOVES: "Move list",
    Kind.PICK_LISTS: "Pick lists",
    Kind.LABELS: "Shelf labels",
    Kind.MAP: "Floor map",
    Kind.SUMMARY: "What to do, for the manager",
    Kind.PLAN: "Plan for the ERP",
    Kind.UNUSED: "Parts on no BOM",
    Kind.TRANSFERS: "Transfers for the ERP",
    Kind.JOB_SHEETS: "Job sheets",
    Kind.SHORTAGES: "Shortages",
    Kind.RACKS: "Which rack goes where",
    Kind.COMPARISON: "Comparison of layouts",
}


JOB_KINDS = (Kind.JOB_SHEETS, Kind.SHORTAGES)  # the Jobs tab and `kitgui jobs` give these out
STORE_KINDS = tuple(kind for kind in Kind if kind not in JOB_KINDS)


def endings_of(kind: Kind) -> tuple[str, ...]:
    return (".pdf", ".xlsx", ".csv", *((".png", ".svg") if kind is Kind.MAP else ()))


class Basis(StrEnum):
    """The layout that paperwork shows."""

    TODAY = "today"
    MOVED = "moves"
    PLAN = "plan"


BASIS_TITLES = {
    Basis.TODAY: "Today's layout",
    Basis.MOVED: "After the move list",
    Basis.PLAN: "The whole plan",
}
_TRANSFER_TITLES = BASIS_TITLES | {
    Basis.TODAY: "Done since the last time",
    Basis.MOVED: "The whole move list",
}


def basis_title(kind: Kind, basis: Basis) -> str:
    return (_TRANSFER_TITLES if kind is Kind.TRANSFERS else BASIS_TITLES)[basis]


def bases_of(scenario: Scenario, kind: Kind) -> list[Basis]:
    """Those that the scenario has, the likeliest to be wanted first."""
    has = {
        Basis.TODAY: scenario.today,
        Basis.MOVED: scenario.move_list,
        Basis.PLAN: scenario.plan,
    }
    order = {
        Kind.MOVES: [Basis.MOVED],
        Kind.PICK_LISTS: [Basis.TODAY, Basis.MOVED, Basis.PLAN],
        Kind.UNUSED: [Basis.TODAY, Basis.PLAN],
        Kind.SUMMARY: [Basis.MOVED, Basis.PLAN, Basis.TODAY],
        Kind.TRANSFERS: [Basis.TODAY, Basis.MOVED, Basis.PLAN] if scenario.today else [],
        Kind.RACKS: [Basis.TODAY, Basis.PLAN],
    }.get(kind, [Basis.MOVED, Basis.PLAN, Basis.TODAY])
    return [basis for basis in order if has[basis]]


@dataclass(frozen=True)
class Request:
    """A piece of paperwork, and the user's choices for it."""

    kind: Kind
    basis: Basis | None = None  # None: the first of `bases_of`
    paper: PaperSize = PaperSize.A4
    boards: tuple[str, ...] | None = None  # of pick lists; None: all
    together: bool = False  # the boards are picked as one kit
    with_done: bool = False  # a move list also shows the batches that are ticked off
    changed_only: bool = False  # labels
    sheet_name: str | None = None  # a key of LABEL_SHEETS; None: the usual one for the paper
    skipped_labels: int = 0  # on a first sheet that is partly used
    part_barcodes: bool = False  # in place of the location's
    by_cluster: bool = True  # the zones of a map, where the layout has clusters
    jobs: tuple[int, ...] | None = None  # the indexes of those that get a sheet; None: all
    void: tuple[str, ...] = ()  # the job sheets to throw away

    @property
    def sheet(self) -> LabelSheet:
        return LABEL_SHEETS[self.sheet_name or DEFAULT_SHEETS[self.paper]]


@dataclass(frozen=True)
class Pick:
    """One line of a pick list."""

    part: str
    description: str
    quantity: float  # for one of each board
    boards: tuple[str, ...]
    location: str  # "" if it has none
    more_at: str  # where its other reels are
    bay: Cell | None
    reel: str = ""  # the ID of the one to take
    note: str = ""  # why it is not in its slot, or has none


@dataclass(frozen=True)
class Trip:
    """One cartload of a pick list."""

    picks: tuple[Pick, ...]
    metres: float
    walk: tuple[Cell, ...]


@dataclass(frozen=True)
class PickList:
    """The trips that fetch one kit."""

    boards: tuple[str, ...]
    trips: tuple[Trip, ...]
    unplaced: tuple[Pick, ...]
    on_feeders: tuple[Pick, ...] = ()  # left out, since they never go back to the racks


@dataclass(frozen=True)
class ShelfLabel:
    """What is printed for one slot."""

    location: str
    parts: tuple[str, ...]  # none for an empty slot
    description: str


@dataclass(frozen=True)
class Zone:
    """Bays that a floor map colours alike."""

    name: str
    meaning: str
    bays: tuple[Cell, ...]
    cluster: int | None = None
    heat: float = 0.0  # from 0 to 1, for a zone that is no cluster


@dataclass(frozen=True)
class Summary:
    """What a move list or a plan saves, for the manager's page."""

    before_title: str
    outcome: Outcome
    stages: tuple[Outcome, ...]  # after each batch; none if today's layout is not known
    picks: tuple[Mapping[Cell, float], Mapping[Cell, float]]  # for each bay, before and after
    assumptions: tuple[tuple[str, str], ...]
    doubts: tuple[str, ...]
    batches: tuple[Batch, ...] = ()


@dataclass(frozen=True)
class ComparedLayout:
    """One row of a comparison."""

    scenario: Scenario
    name: str  # "today" or "plan"
    kitting: Kitting
    picks: Mapping[Cell, float]  # for each bay

    @property
    def title(self) -> str:
        return f"{self.scenario.name}: {self.name}"


@dataclass(frozen=True)
class Content:
    """What a piece of paperwork says. Only what the request's kind shows is filled in."""

    scenario: Scenario
    request: Request
    basis: Basis
    layout: Layout
    moves: MoveReport | None = None
    pick_lists: tuple[PickList, ...] = ()
    labels: tuple[ShelfLabel, ...] = ()
    zones: tuple[Zone, ...] = ()
    summary: Summary | None = None
    transfers: tuple[Transfer, ...] = ()
    jobs: "JobsPaperwork | None" = None
    recommendations: Recommendations | None = None
    compared: tuple[ComparedLayout, ...] = ()
    notes: tuple[str, ...] = ()  # on a comparison

    @property
    def shown_batches(self) -> list[int]:
        """When all are done, the list is a record of them all."""
        done = self.moves.standing.done if self.moves else ()
        everything = self.request.with_done or all(done)
        return [index for index, ticked in enumerate(done) if everything or not ticked]


def unused_parts(scenario: Scenario, layout: Layout) -> Layout:
    return {part: slots for part, slots in layout.items() if part not in scenario.demand.picks}
