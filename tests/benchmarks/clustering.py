"""Γ against time for the plain and the default GA, at the paper's size of 90 x 1,759.

python -m tests.benchmarks.clustering [SECONDS]
"""

import sys

from kitgui.cli.answer import text_table
from kitgui.model.sample import sample_scenario
from kitgui.model.settings import PaperSettings
from kitgui.planning.base.budget import Budget
from kitgui.planning.paper.clustering import find_clusters, warm_up

MOMENTS = (0.1, 0.25, 0.5, 1, 2, 5, 10)
SEEDS = (1, 2, 3)


def scores_at(moments, demand, settings, seed):
    budget, history = Budget(moments[-1]), [(0.0, 0.0)]
    found = find_clusters(
        demand, settings, budget, seed, lambda score: history.append((budget.elapsed, score))
    )
    early = [max(score for at, score in history if at <= moment) for moment in moments[:-1]]
    return [*early, found.score]


def main(seconds):
    demand = sample_scenario().demand
    moments = [*(moment for moment in MOMENTS if moment < seconds), seconds]
    warm_up()
    runs = {"plain": scores_at(moments, demand, PaperSettings(plain_ga=True), SEEDS[0])}
    for seed in SEEDS:
        runs[f"default, seed {seed}"] = scores_at(moments, demand, PaperSettings(), seed)
    print(f"Gamma at beta 0.8, {len(demand.boards)} boards x {len(demand.picks):,} parts\n")
    rows = [[name, *(f"{score:.4f}" for score in scores)] for name, scores in runs.items()]
    print(text_table(["GA", *(f"{moment:g} s" for moment in moments)], rows))
    del runs["plain"]
    short = max(1 - scores[moments.index(2)] / scores[-1] for scores in runs.values())
    print(f"\nAfter 2 s the default is within {short:.2%} of its final Gamma (wanted: 1%).")
    return 0 if short <= 0.01 else 1


if __name__ == "__main__":
    sys.exit(main(max(2.0, float(sys.argv[1])) if len(sys.argv) > 1 else 20.0))
