"""The paper's genetic algorithm, plain or with local search on every child."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from kitgui.kernels.decorators import Floats, Ints
from kitgui.kernels.randomness import new_random_state
from kitgui.model.plan import COMMON_CLUSTER
from kitgui.model.settings import CommonArea, Objective, PaperSettings
from kitgui.planning.base.problem import Incidence, starts_of
from kitgui.planning.paper.choices import DEFAULT_BETA
from kitgui.planning.paper.cluster_counts import LEAST_GAIN, new_counts, recount, score
from kitgui.planning.paper.local_search import improve, is_settled, new_work_queue, wake_all
from kitgui.planning.paper.matrix import Labels, Matrix

MOST_CLUSTERS = 1_000  # unless more are asked for: the counts take boards x clusters numbers
SLICE_WORK = 3_000_000  # a few milliseconds
CHILD_WORK = 40_000  # what Python spends on a child, in the same unit
PLAIN_POPULATION, POPULATION = 40, 8
KICKS_PER_BOARD = 12
STALE_CHILDREN = 60  # without a better score, after which the population is made anew


class Genome(NamedTuple):
    """The matrix as the search sees it."""

    uses: Incidence
    copies: Ints
    gene_of_part: Ints


def common_slots_of(settings: PaperSettings) -> int:
    """The room of cluster 0 during the search."""
    return settings.common_slots if settings.common_area is CommonArea.WHILE_CLUSTERING else 0


def default_clusters(matrix: Matrix) -> int:
    """One for each board, and one for parts that go with none."""
    return min(len(matrix.boards) + 1, len(matrix.parts) + 2, MOST_CLUSTERS)


def genome_of(matrix: Matrix, settings: PaperSettings) -> Genome:
    """Parts that the same boards use are best kept together, so they become one gene."""
    uses = matrix.uses
    parts = len(matrix.parts)
    if settings.plain_ga or common_slots_of(settings):
        return Genome(uses, np.ones(parts, dtype=np.int32), np.arange(parts, dtype=np.int32))
    _, first, copies = np.unique(matrix.twins, return_index=True, return_counts=True)
    is_first = np.zeros(parts, dtype=np.bool_)
    is_first[first] = True
    kept = is_first[matrix.line_part]
    users = np.diff(uses.part_start)
    merged = Incidence(
        uses.builds,
        starts_of(np.bincount(matrix.line_board[kept], minlength=len(matrix.boards))),
        matrix.twins[matrix.line_part[kept]],
        starts_of(users[first]),
        uses.part_boards[np.repeat(is_first, users)],
        uses.part_slots[first],
    )
    return Genome(merged, copies.astype(np.int32), matrix.twins)


class Evolution:
    """One run of the genetic algorithm. `best` is valid from the start, and never gets worse."""

    def __init__(self, matrix: Matrix, genome: Genome, settings: PaperSettings, seed: int) -> None:
        self.beta = DEFAULT_BETA if settings.beta is None else settings.beta
        self._genome = genome
        self._plain = settings.plain_ga
        self._size = PLAIN_POPULATION if self._plain else POPULATION
        self._boards = len(matrix.boards)
        self._clusters = min(settings.clusters or default_clusters(matrix), self._boards + 1)
        self._common_slots = common_slots_of(settings)
        self._random = np.random.default_rng(seed % 2**64)
        self._random_state = new_random_state(seed)
        builds, terms = objective_terms(matrix, settings.objective, self.beta)
        uses = genome.uses._replace(builds=builds)
        self._counts = new_counts(uses, genome.copies, terms, self._clusters)
        self._queue = new_work_queue(len(self._counts.labels))
        self._work = SLICE_WORK
        self.generation = 0  # each brings one child
        self._load(self._newcomer())
        self.score = score(self._counts)
        self._best = self._counts.labels.copy()

    @property
    def best(self) -> Labels:
        return Labels(
            self._best[: self._boards], self._best[self._boards :][self._genome.gene_of_part]
        )

    def slices(self) -> Iterator[None]:
        """Evolves without end, and yields after each slice of work."""
        population: list[tuple[float, Ints]] = []  # the fittest first
        stale, child = 0, self._best
        while True:
            self._load(child)
            if not self._plain:
                yield from self._improve()
            stale = 0 if self._admit(population) else stale + 1
            if stale > STALE_CHILDREN and not self._plain:
                population.clear()
            child = self._next_child(population)
            if self._work <= 0:
                self._work = SLICE_WORK
                yield

    def _admit(self, population: list[tuple[float, Ints]]) -> bool:
        """Let the child in hand replace a less fit parent. True if it is the fittest."""
        self.generation += 1
        fitness = self._keep_if_best()
        is_fittest = not population or fitness > population[0][0] + LEAST_GAIN
        # Local search breeds copies, which would crowd out all others.
        if self._plain or all(abs(fitness - other) > LEAST_GAIN for other, _ in population):
            population.append((fitness, self._counts.labels.copy()))
            population.sort(key=lambda individual: -individual[0])
            del population[self._size :]
        return is_fittest

    def _next_child(self, population: list[tuple[float, Ints]]) -> Ints:
        return self._newcomer() if len(population) < self._size else self._child(population)

    def _load(self, labels: Ints) -> None:
        self._counts.labels[:] = labels
        recount(self._counts, self._common_slots)
        self._work -= (
            CHILD_WORK + self._counts.held.size // 4 + 3 * len(self._counts.uses.board_parts)
        )

    def _keep_if_best(self) -> float:
        fitness = score(self._counts)
        if fitness > self.score + LEAST_GAIN:
            self.score = fitness
            self._best = self._counts.labels.copy()
        return fitness

    def _improve(self) -> Iterator[None]:
        genes = len(self._counts.labels)
        for kicks in (KICKS_PER_BOARD * self._boards, 0):
            # Parts first: they follow the boards of a child that was cut among its boards.
            parts = self._boards + self._random.permutation(genes - self._boards)
            order = np.concatenate([parts, self._random.permutation(self._boards)])
            wake_all(self._queue, order.astype(np.int32))
            while kicks or not is_settled(self._queue):
                if self._work <= 0:
                    self._keep_if_best()
                    self._work = SLICE_WORK
                    yield
                kicks, self._work = improve(
                    self._counts, self._queue, self._random_state, kicks, self._work
                )

    def _random_labels(self) -> Ints:
        genes = len(self._counts.labels)
        return self._random.integers(1, self._clusters + 1, genes, dtype=np.int32)

    def _newcomer(self) -> Ints:
        if self._plain:
            return self._random_labels()
        # Boards as far apart as may be, and each part with its most built board.
        uses = self._counts.uses
        boards = 1 + self._random.permutation(self._boards) % self._clusters
        by_builds = np.lexsort((self._random.random(self._boards), uses.builds))
        rank = np.argsort(by_builds)[uses.part_boards]
        owners = by_builds[np.maximum.reduceat(rank, uses.part_start[:-1])]
        return np.concatenate([boards, boards[owners]]).astype(np.int32)

    def _child(self, population: list[tuple[float, Ints]]) -> Ints:
        # The lower of two draws makes the fitter the likelier parents.
        ranks = self._random.integers(len(population), size=(2, 2)).min(axis=1)
        mother, father = (population[rank][1] for rank in ranks)
        child: Ints = mother.copy()
        if self._random.random() < 0.5 or not self._plain:
            cut = self._random.integers(1, len(child) if self._plain else self._boards + 1)
            child[cut:] = (father if self._plain else self._renamed_like(father, mother))[cut:]
        gene = self._random.integers(len(child))
        may_be_common = gene >= self._boards and self._common_slots
        child[gene] = self._random.integers(0 if may_be_common else 1, self._clusters + 1)
        return child

    def _renamed_like(self, labels: Ints, model: Ints) -> Ints:
        """Parents number their clusters differently; a cut is of use only once they agree."""
        bound = self._clusters + 1
        pairs, shared = np.unique(labels.astype(np.int64) * bound + model, return_counts=True)
        names, used = {COMMON_CLUSTER: COMMON_CLUSTER}, {COMMON_CLUSTER}
        for pair in pairs[np.argsort(-shared, kind="stable")].tolist():
            old, new = divmod(pair, bound)
            if old not in names and new not in used:
                names[old] = new
                used.add(new)
        spare = (name for name in range(bound) if name not in used)
        renamed = [names[old] if old in names else next(spare) for old in range(bound)]
        return np.take(np.array(renamed, dtype=np.int32), labels)


def objective_terms(matrix: Matrix, objective: Objective, beta: float) -> tuple[Floats, Floats]:
    """The boards' weights, and the terms that `ClusterCounts` describes."""
    if objective is Objective.EFFICACY:
        return np.ones(len(matrix.boards)), np.array([len(matrix.line_part), -1.0, 1.0, 0.0])
    # A board with no builds still weighs a little, so that its parts stay together.
    builds = np.maximum(matrix.uses.builds / matrix.uses.builds.max(), 1e-6)
    return builds, np.array([0.0, beta, 1.0 - beta, beta])
