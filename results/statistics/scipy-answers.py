"""Writes scipy-answers.json, which the tests beside it check against. Needs SciPy 1.10 or later.

    python3 results/statistics/scipy-answers.py && npx prettier --write results/statistics
"""
import json
from pathlib import Path

import numpy as np
import scipy
from scipy import optimize, special, stats

rng = np.random.default_rng(0)


def draw(count, levels, offset=0):
    """Whole numbers, so that ties are exact. Few levels give many ties."""
    return rng.integers(0, levels, count) + offset


def enumerated(samples, statistic, kind):
    return stats.permutation_test(
        samples, statistic, permutation_type=kind, n_resamples=np.inf, vectorized=True
    ).pvalue


def positive_ranks(differences, axis=-1):
    return (stats.rankdata(abs(differences), axis=axis) * (differences > 0)).sum(axis=axis)


def estimate(pairwise, p_of_statistic):
    """The median, and for untied data the interval that inverts SciPy's exact test."""
    result = {"shift": float(np.median(pairwise))}
    if p_of_statistic:
        ordered = np.sort(pairwise)
        depth = 1
        while p_of_statistic(depth) <= 0.05:
            depth += 1
        result.update(
            low=float(ordered[depth - 1]),
            high=float(ordered[-depth]),
            confidence=1 - p_of_statistic(depth - 1),
        )
    return result


def shifted_past(pairwise, count):
    """A shift that leaves exactly `count` of the pairwise values below 0."""
    ordered = np.sort(pairwise)
    return ordered[0] - 1 if count == 0 else ordered[count - 1 : count + 1].mean()


def signed_rank(a, b):
    all_differences = a - b
    differences = all_differences[all_differences != 0]
    walsh = np.add.outer(all_differences, all_differences)[np.triu_indices(len(a))] / 2
    untied = len(set(walsh)) == len(walsh) and len(differences) == len(a)
    inverse = None
    if len(differences) > 200:
        by, p = "normal", stats.wilcoxon(a, b, correction=True, method="approx").pvalue
    elif untied:
        by, p = "exact", stats.wilcoxon(a, b, method="exact").pvalue
        inverse = lambda k: stats.wilcoxon(a - b - shifted_past(walsh, k), method="exact").pvalue
    else:
        by, p = "enumeration", enumerated((differences,), positive_ranks, "samples")
    answer = dict(by=by, statistic=float(positive_ranks(differences)), p=p)
    return dict(a=a.tolist(), b=b.tolist(), **answer, **estimate(walsh, inverse))


def rank_sum(a, b):
    def u(x, y, axis=-1):
        ranks = stats.rankdata(np.concatenate([x, y], axis=axis), axis=axis)
        return ranks[..., : len(a)].sum(axis=axis)

    pairwise = np.subtract.outer(a, b).ravel()
    inverse = None
    if len(a) + len(b) > 100:
        by, p = "normal", stats.mannwhitneyu(a, b, method="asymptotic").pvalue
    elif len(set(pairwise)) == len(pairwise) and 0 not in pairwise:
        exact = lambda shift: stats.mannwhitneyu(a - shift, b, method="exact").pvalue
        by, p = "exact", exact(0)
        inverse = lambda k: exact(shifted_past(pairwise, k))
    else:
        by, p = "enumeration", enumerated((a, b), u, "independent")
    answer = dict(by=by, statistic=stats.mannwhitneyu(a, b).statistic, p=p)
    return dict(a=a.tolist(), b=b.tolist(), **answer, **estimate(pairwise, inverse))


def bounds(errors, units, delta):
    rate = errors / units
    excess = lambda p: special.rel_entr([rate, 1 - rate], [p, 1 - p]).sum() + np.log(delta) / units
    top = 1 - 1e-15
    return dict(
        errors=errors,
        units=units,
        delta=delta,
        binomial=1 if errors == units else stats.beta.isf(delta, errors + 1, units - errors),
        kl=1 if rate == 1 or excess(top) < 0 else optimize.brentq(excess, rate + 1e-15, top),
    )


def intraclass(programs, seeds, spread):
    groups = (spread * rng.normal(size=(programs, 1)) + rng.normal(size=(programs, seeds))).round(2)
    f = stats.f_oneway(*groups).statistic
    quantiles = stats.f.ppf([0.975, 0.025], programs - 1, programs * (seeds - 1))
    correlation, low, high = (max(0, (f / q - 1) / (f / q + seeds - 1)) for q in [1, *quantiles])
    return dict(groups=groups.tolist(), correlation=correlation, low=low, high=high)


WIDE = 1_000_000
answers = dict(
    scipy=scipy.__version__,
    signedRank=[
        signed_rank(draw(count, levels, offset), draw(count, levels))
        for count, levels, offset in [
            *[(count, WIDE, WIDE // 5) for count in (2, 3, 5, 6, 10, 25)],
            (4, 3, 1), (6, 3, 1), (9, 4, 0), (12, 2, 1), (14, 5, 1), (260, 9, 1),
        ]
    ],
    rankSum=[
        rank_sum(draw(m, levels, offset), draw(n, levels))
        for m, n, levels, offset in [
            *[(m, n, WIDE, WIDE // 5) for m, n in ((1, 4), (3, 3), (4, 4), (5, 9), (16, 3), (12, 12))],
            (2, 3, 2, 0), (4, 4, 3, 1), (3, 9, 3, 1), (8, 5, 4, -1), (7, 7, 2, 0), (70, 50, 9, 1),
        ]
    ],
    bounds=[
        bounds(errors, units, delta)
        for errors, units in [(0, 1), (2, 5), (5, 5), (0, 32), (31, 32), (180, 1200), (30000, 100000)]
        for delta in (0.5, 0.05, 1e-9)
    ],
    intraclass=[intraclass(*case) for case in [(2, 2, 3), (6, 2, 2), (8, 3, 1), (5, 2, 0)]],
)
Path(__file__).with_suffix(".json").write_text(json.dumps(answers))
