"""One run of the genetic algorithm that lasts the whole search, beside its many short ones."""

import numpy as np

from kitgui.kernels.decorators import Ints
from kitgui.model.settings import PaperSettings
from kitgui.planning.paper.genetic import Evolution, Genome
from kitgui.planning.paper.local_search import improve, wake_all
from kitgui.planning.paper.matrix import Matrix

# A child's local search, in work for each gene, at the start and at the end of the run. Looking
# at one gene takes about 100.
_FIRST_WORK, _LAST_WORK = 4.0, 400.0
_MOST_WORK = 2_000_000  # so that a generation takes no longer than a slice


class LongRun(Evolution):
    """An evolution from random labels, as in the paper, whose children get ever more local search.

    Its clusters form over hundreds of generations, where those of a short run form in the first.
    """

    def __init__(self, matrix: Matrix, genome: Genome, settings: PaperSettings, seed: int) -> None:
        super().__init__(matrix, genome, settings, seed)
        self._population: list[tuple[float, Ints]] = []

    def breed(self, done: float) -> None:
        """One generation. `done` is the share of the search that is over."""
        self._load(self._next_child(self._population))
        genes = len(self._counts.labels)
        work = genes * _FIRST_WORK * (_LAST_WORK / _FIRST_WORK) ** done
        wake_all(self._queue, self._random.permutation(genes).astype(np.int32))
        improve(self._counts, self._queue, self._random_state, genes, min(_MOST_WORK, round(work)))
        self._admit(self._population)

    def _newcomer(self) -> Ints:
        return self._random_labels()
