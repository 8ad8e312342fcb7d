import itertools
from dataclasses import replace

import numpy as np
import pytest

from kitgui.kernels.randomness import new_random_state
from kitgui.model.demand import Demand, Part
from kitgui.model.settings import CommonArea, Objective, PaperSettings
from kitgui.planning.base.budget import Budget
from kitgui.planning.paper import cluster_counts
from kitgui.planning.paper.appendix_b import perfect_plant
from kitgui.planning.paper.clustering import find_clusters
from kitgui.planning.paper.common_area import knapsack, with_common_area
from kitgui.planning.paper.genetic import Evolution, genome_of, objective_terms
from kitgui.planning.paper.local_search import improve, new_work_queue, wake_all
from kitgui.planning.paper.matrix import Matrix
from tests.planning.paper.cases import labels, plain_scores
from tests.plants import board, random_demand

BY_HAND = Demand((board("X", "ABC", 2), board("Y", "BD", 3), board("Z", "DE", 5)))
HAND_LABELS = labels([1, 1, 2], [1, 1, 1, 2, 2])


def test_scores_of_a_case_worked_by_hand():
    matrix = Matrix(BY_HAND)
    e, e_v, e_0 = 2 * 3 + 3 * 1 + 5 * 2, 3 * 2, 3 * 1
    assert matrix.gamma(HAND_LABELS, 0.8) == pytest.approx(e / (e + 0.2 * e_v + 0.8 * e_0))
    assert matrix.efficacy(HAND_LABELS) == pytest.approx(6 / (7 + 2))
    assert matrix.per_kit(matrix.extra_clusters(HAND_LABELS)) == pytest.approx(0.3)
    assert matrix.correlations(HAND_LABELS)[1:, 1:].tolist() == [[4, 1], [0, 2]]


def test_adjusted_frequencies_count_visitors_and_sizes_count_slots():
    matrix = Matrix(replace(BY_HAND, part_list={"E": Part("E", slots=3)}))
    assert matrix.frequencies(HAND_LABELS, adjusted=False).tolist() == [0, 5, 5]
    assert matrix.frequencies(HAND_LABELS, adjusted=True).tolist() == [0, 5, 8]
    assert matrix.slots(HAND_LABELS).tolist() == [0, 3, 4]


def _random_counts(seed, objective, common_slots):
    matrix, rng = Matrix(random_demand(seed, 6, 14, 6)), np.random.default_rng(seed)
    during = CommonArea.WHILE_CLUSTERING
    genome = genome_of(matrix, PaperSettings(common_slots=common_slots, common_area=during))
    builds, terms = objective_terms(matrix, objective, 0.7)
    counts = cluster_counts.new_counts(genome.uses._replace(builds=builds), genome.copies, terms, 4)
    counts.labels[:] = rng.integers(1, 5, len(counts.labels))
    cluster_counts.recount(counts, common_slots)

    def recounted():
        found = labels(counts.labels[:6], counts.labels[6:][genome.gene_of_part])
        return (
            matrix.efficacy(found) if objective is Objective.EFFICACY else matrix.gamma(found, 0.7)
        )

    return counts, recounted, rng


def _choices(counts, gene):
    has_room = gene >= 6 and counts.sums[cluster_counts.COMMON_ROOM] >= 1
    return range(0 if has_room else 1, 5)


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize("common_slots", [0, 3])
@pytest.mark.parametrize("seed", range(4))
def test_running_scores_and_best_moves_agree_with_a_recount(seed, objective, common_slots):
    counts, recounted, rng = _random_counts(seed, objective, common_slots)
    for gene in rng.integers(len(counts.labels), size=60).tolist():
        best = (
            cluster_counts.best_for_board(counts, gene)
            if gene < 6
            else cluster_counts.best_for_part(counts, gene - 6)
        )
        before, scores = recounted(), {}
        for cluster in {*_choices(counts, gene), int(counts.labels[gene])}:
            cluster_counts.relabel(counts, gene, cluster)
            scores[cluster] = recounted()
            assert cluster_counts.score(counts) == pytest.approx(scores[cluster])
        assert scores[best] >= before - 1e-9
        assert (scores[best] > before + 1e-9) == (max(scores.values()) > before + 1e-9)
        cluster_counts.relabel(counts, gene, int(rng.choice(list(scores))))


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize("common_slots", [0, 3])
def test_kicks_keep_the_counts_right_and_never_lose(objective, common_slots):
    counts, recounted, _ = _random_counts(1, objective, common_slots)
    queue, rng = new_work_queue(len(counts.labels)), new_random_state(1)
    wake_all(queue, np.arange(len(counts.labels), dtype=np.int32))
    for _ in range(200):
        before = cluster_counts.score(counts)
        improve(counts, queue, rng, 1, 10**9)
        assert cluster_counts.score(counts) == pytest.approx(recounted())
        assert cluster_counts.score(counts) >= before - 1e-8
        assert (counts.labels[6:] == 0).sum() <= common_slots
        assert counts.labels[:6].all()


@pytest.mark.parametrize("objective", Objective)
@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_what_brute_force_does(seed, objective):
    demand = random_demand(seed, boards=4, parts=5, most_lines=3)
    names, parts, which = list(demand.board_by_name), list(demand.picks), objective != "weighted"
    best = max(
        plain_scores(
            demand, dict(zip(names, (1, *x), strict=True)), dict(zip(parts, y, strict=True)), 0.6
        )[which]
        for x in itertools.product((1, 2, 3), repeat=3)
        for y in itertools.product((1, 2, 3), repeat=len(parts))
    )
    found = find_clusters(demand, PaperSettings(objective, 0.6, 3), Budget(0, 2), seed)
    assert found.score == pytest.approx(best)
    assert plain_scores(demand, found.boards, found.parts, 0.6)[which] == pytest.approx(best)
    assert {*found.boards.values(), *found.parts.values()} <= {1, 2, 3}


def test_perfect_clusters_are_found():
    found = find_clusters(perfect_plant(3)[0], PaperSettings(), Budget(0, 5), 1)
    assert found.score == 1
    assert set(found.parts.values()) == set(range(1, 21))


def test_the_plain_ga_improves_but_stays_behind_the_default():
    matrix, scores = Matrix(random_demand(1, 20, 120, 15)), {}
    for plain in (True, False):
        settings = PaperSettings(plain_ga=plain)
        evolution = Evolution(matrix, genome_of(matrix, settings), settings, 1)
        start = evolution.score
        for _ in itertools.islice(evolution.slices(), 20):
            assert evolution.score == pytest.approx(matrix.gamma(evolution.best, 0.8))
        assert evolution.score > start
        scores[plain] = evolution.score
    assert scores[True] < scores[False]


@pytest.mark.parametrize("beta", [0, 1])
def test_the_ends_of_beta_have_perfect_scores(beta):
    assert find_clusters(BY_HAND, PaperSettings(beta=beta), Budget(0, 2), 1).score == 1


@pytest.mark.parametrize("way", CommonArea)
def test_the_common_area_takes_the_part_that_all_share(way):
    boards = (board(name, [f"{name}{k}" for k in range(6)] + ["shared", "wide"]) for name in "WXYZ")
    demand = Demand(tuple(boards), {"wide": Part("wide", slots=2)})
    settings = PaperSettings(common_slots=3, common_area=way)
    found = find_clusters(demand, settings, Budget(0, 2), 1)
    assert [part for part, cluster in found.parts.items() if cluster == 0] == ["shared", "wide"]
    assert found.score == 1


def test_a_part_is_worth_the_builds_of_boards_from_other_clusters():
    assert with_common_area(Matrix(BY_HAND), HAND_LABELS, 4).parts.tolist() == [1, 1, 1, 0, 2]


@pytest.mark.parametrize("seed", range(60))
def test_the_knapsack_finds_what_brute_force_does(seed):
    rng = np.random.default_rng(seed)
    weights, values = rng.choice([1, 1, 2, 3, 5], 9).astype(np.int32), rng.integers(0, 20, 9) / 2
    room = int(rng.integers(0, 22))
    subsets = np.array(list(itertools.product((0, 1), repeat=9)))
    chosen = knapsack(weights, values, room)
    assert weights[chosen].sum() <= room
    assert len(set(chosen)) == len(chosen)
    assert values[chosen].sum() == (subsets @ values)[subsets @ weights <= room].max()
