"""What the paperwork of jobs says: each sheet in walking order, the day's page, the shortages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from kitgui.model.demand import Board, Line
from kitgui.model.errors import InputError
from kitgui.model.faults import floor_faults
from kitgui.model.floor import Slot
from kitgui.model.grid import floor_from_grid
from kitgui.model.job_sheet import Handling, SheetRow, rows_with
from kitgui.model.jobs.plan import JobsContext, PlannedJob
from kitgui.model.jobs.sheets import DayPage, JobSheet, JobsPaperwork, ShortPart
from kitgui.model.jobs.shortages import knows_shortages, pieces_given, sheet_shortages
from kitgui.model.jobs.wording import row_location, row_note, row_slot
from kitgui.model.paperwork import Basis, Kind, Pick, PickList, Request, Trip
from kitgui.model.plan import Layout
from kitgui.model.project import Scenario
from kitgui.routing.floor_map import map_of
from kitgui.routing.travel import route_boards

_NO_FLOOR = floor_from_grid(["@<"])  # routes need a rack, though no reel is in it


def as_walked(scenario: Scenario) -> tuple[Scenario, Basis | None, Layout]:
    """Today's layout, or else the plan, as for any pick list. None needs no floor."""
    if (scenario.today or scenario.plan) and not floor_faults(scenario.floor):
        if scenario.today:
            return scenario, Basis.TODAY, scenario.today
        if scenario.plan:
            return scenario, Basis.PLAN, scenario.plan.layout
    return replace(scenario, floor=_NO_FLOOR), None, {}


def jobs_paperwork(scenario: Scenario, request: Request) -> JobsPaperwork:
    """Raises InputError."""
    context = JobsContext(scenario)
    jobs, plan = context.schedule.jobs, context.plan()
    short = tuple(
        ShortPart(jobs[one.job], scenario.demand.part(one.part).description, one)
        for one in sheet_shortages(context, plan)
    )
    is_counted = knows_shortages(context)
    if request.kind is Kind.SHORTAGES:
        if not is_counted:
            raise InputError("Shortages need a quantity in both the jobs and the stock list.")
        return JobsPaperwork(scenario, None, (), shortages=short)
    planned = sorted(plan.jobs, key=lambda one: context.rank(one.index))
    chosen = [one for one in planned if request.jobs is None or one.index in request.jobs]
    days = tuple(
        DayPage(
            day,
            tuple(one for one in planned if one.job.day == day),
            tuple(one for one in short if one.job.day == day) if is_counted else None,
        )
        for day in dict.fromkeys(one.job.day for one in chosen)
    )
    writer = _SheetWriter(context, {one.shortage.job for one in short} if is_counted else None)
    sheets = tuple(map(writer.sheet, chosen))
    shown = tuple(one for page in days for one in page.shortages or ())
    return JobsPaperwork(scenario, writer.basis, sheets, days, shown, request.void)


class _SheetWriter:
    """Puts a sheet's rows into words and walks."""

    def __init__(self, context: JobsContext, short_jobs: set[int] | None) -> None:
        self._context, self._short_jobs = context, short_jobs
        self._walked, self.basis, layout = as_walked(context.scenario)
        self._planned = layout if self.basis is Basis.PLAN else {}

    def sheet(self, planned: PlannedJob) -> JobSheet:
        context, job, sheet = self._context, planned.job, planned.sheet
        demand = context.scenario.demand
        board = demand.board_named(job.board) if not sheet.put_back_only else None
        each = dict(board.lines) if board else {}

        def pick_of(row: SheetRow) -> Pick:
            return self._pick(row, each, planned.splits)

        def picks(rows: Iterable[SheetRow], *handlings: Handling) -> tuple[Pick, ...]:
            own = sorted(rows_with(rows, *handlings), key=lambda r: (r.line, r.job, r.part))
            return tuple(map(pick_of, own))

        back = rows_with(sheet.afterwards, Handling.PUT_BACK, Handling.MOVE)
        first, pick, put_back = self._walks(
            job.board, pick_of, [sheet.first, rows_with(sheet.kit, Handling.PICK), back]
        )
        queue = context.runs_by_line[job.line]
        place = queue.index(planned.index) if planned.index in queue else 0
        is_early = place and job.line in context.schedule.ahead
        is_counted = self._short_jobs is not None and job.quantity is not None and board
        return JobSheet(
            job,
            first,
            pick,
            PickList((job.board,), (), picks(sheet.kit, Handling.ALREADY_OUT)),
            put_back,
            tuple(part for part in each if part in demand.on_feeders),
            {row.part: note for row in sheet.kit if (note := pick_of(row).note)},
            from_lines=picks(sheet.kit, Handling.TAKE_ACROSS, Handling.SPLIT),
            missing=(*picks(sheet.kit, Handling.MISSING), *self._shortfalls(planned)),
            left_for_others=picks(sheet.afterwards, Handling.LEAVE),
            sheet=sheet,
            picked_during=context.label(queue[place - 1]) if is_early else "",
            is_clear=planned.index not in (self._short_jobs or ()) if is_counted else None,
        )

    def _shortfalls(self, planned: PlannedJob) -> Iterator[Pick]:
        """The pieces that the sheet's reels leave the job short of."""
        needed = self._context.pieces(planned.job)
        for part, pieces in pieces_given(planned).items():
            if pieces and (short := round(needed.get(part, 0.0) - pieces, 6)) > 0:
                note = f"Short: the job needs {needed[part]:,.10g}, and gets {pieces:,.10g}"
                yield replace(
                    self._pick(SheetRow(part, Handling.MISSING), {part: short}), note=note
                )

    def _slot(self, row: SheetRow) -> Slot | None:
        slot = row_slot(row)
        if slot is None and row.handling in (Handling.PICK, Handling.PUT_BACK):
            slot = next(iter(self._planned.get(row.part, ())), None)
        return slot if slot and self.basis and self._walked.floor.has_slot(slot) else None

    def _pick(self, row: SheetRow, each: dict[str, float], splits: Sequence[SheetRow] = ()) -> Pick:
        scenario, slot = self._context.scenario, self._slot(row)
        floor = scenario.floor
        return Pick(
            row.part,
            scenario.demand.part(row.part).description,
            each.get(row.part, 0.0) if row.pieces is None else row.pieces,
            (),
            floor.code(slot) if slot else row_location(floor, row),
            "",
            floor.bay_of(slot).cell if slot else None,
            row.id,
            row_note(scenario, row, splits),
        )

    def _walks(
        self, board: str, pick_of: Callable[[SheetRow], Pick], lists: Sequence[Sequence[SheetRow]]
    ) -> Iterator[PickList]:
        """A part may have several reels on a list, so each row is routed as a part of its own."""
        floor, settings = self._walked.floor, self._walked.settings
        rows = {f"{at} {n}": row for at, own in enumerate(lists) for n, row in enumerate(own)}
        layout = {key: (slot,) for key, row in rows.items() if (slot := self._slot(row))}
        kits = [
            Board("", tuple(Line(f"{at} {n}") for n in range(len(own))))
            for at, own in enumerate(lists)
        ]
        picks = {key: pick_of(row) for key, row in rows.items()}
        cart = settings.labour.cart_reels
        for route in route_boards(floor, kits, layout, settings.route_policy, cart):
            trips = tuple(
                Trip(
                    tuple(picks[key] for key in trip.parts),
                    trip.metres,
                    tuple(map_of(floor).walk(trip.stops)),
                )
                for trip in route.trips
            )
            yield PickList((board,), trips, tuple(picks[key] for key in route.unplaced))
