"""The peers of convolutional coding, robust PCA and the lasso's path: see contest.py."""

import warnings
from typing import Any

import numpy as np
from contest import Peer, Problem, Solver, fixed, main


def sporco_coding(problem: Problem) -> Solver:
    import sporco.fft
    from sporco.admm.cbpdn import ConvBPDN

    sporco.fft.pyfftw_threads = problem.threads
    signal, rho = problem["data"], 2.5 if problem.name == "picture" else 0.8
    filters = np.moveaxis(
        problem["truth"].reshape(-1, *problem["truth"].shape[-signal.ndim :]), 0, -1
    )

    def solve(steps: int) -> Any:
        options = fixed(ConvBPDN, steps, rho, HighMemSolve=True)
        return ConvBPDN(filters, signal, problem.weight, options, dimK=0, dimN=signal.ndim).solve()

    return solve


def judge_coding(problem: Problem, answer: Any) -> tuple[Any, float]:
    """SPORCO puts the first tap of a filter on a coefficient, where we put its middle."""
    signal = np.atleast_2d(problem["data"])
    filters = problem["truth"]
    maps = np.moveaxis(answer.reshape(*signal.shape, -1), -1, 0)
    spectrum = np.sum(np.fft.rfft2(maps) * np.fft.rfft2(filters, signal.shape), 0)
    error = np.fft.irfft2(spectrum, signal.shape) - signal
    objective = np.sum(error**2) / 2 + problem.weight * abs(maps).sum()
    return np.roll(maps, (filters.shape[1] // 2, filters.shape[2] // 2), (1, 2)), -objective


def sporco_rpca(problem: Problem) -> Solver:
    from sporco.admm.rpca import RobustPCA

    matrix = problem["data"]
    rho = (0.06 if problem.name == "planted" else 0.25) / abs(matrix).mean()
    weight = max(matrix.shape) ** -0.5
    return lambda steps: RobustPCA(matrix, weight, fixed(RobustPCA, steps, rho)).solve()[0]


def pyrpca(problem: Problem) -> Solver:
    from pyrpca import rpca_pcp_ialm

    matrix, growth = problem["data"], 2 if problem.name == "planted" else 1.5
    weight = max(matrix.shape) ** -0.5
    return lambda steps: rpca_pcp_ialm(matrix, weight, steps, rho=growth, tol=0, verbose=False)[0]


def judge_rpca(problem: Problem, low: Any) -> tuple[Any, float]:
    outliers = abs(problem["data"] - low).sum() / max(low.shape) ** 0.5
    return low, -np.linalg.norm(low, "nuc") - outliers


def table(problem: Problem) -> tuple[Any, Any, Any]:
    data = problem["data"]
    return data[:-1].T, data[-1], problem["truth"]


def scikit_learn(problem: Problem) -> Solver:
    from sklearn.linear_model import lasso_path

    x, y, alphas = table(problem)
    return lambda effort: (
        lasso_path(x, y, alphas=alphas, tol=10 ** (-effort / 4), max_iter=100_000)[1].T
    )


def celer(problem: Problem) -> Solver:
    from celer import celer_path

    x, y, alphas = table(problem)
    return lambda effort: celer_path(x, y, "lasso", alphas=alphas, tol=10 ** (-effort / 4))[1].T


def adelie(problem: Problem) -> Solver:
    from adelie import glm, grpnet

    x, y, alphas = table(problem)
    settings = {"early_exit": False, "progress_bar": False, "n_threads": problem.threads}
    return lambda effort: (
        grpnet(x, glm.gaussian(y), lmda_path=alphas, tol=10 ** (-effort / 2), **settings).betas
    )


def judge_path(problem: Problem, answer: Any) -> tuple[Any, float]:
    x, y, alphas = table(problem)
    models = answer if isinstance(answer, np.ndarray) else answer.toarray()
    objectives = np.mean((y - models @ x.T) ** 2, 1) / 2 + alphas * abs(models).sum(1)
    return models, -np.exp(np.log(objectives).mean())


CODING: list[Peer] = [(sporco_coding, "sporco.ConvBPDN", "sporco")]
RPCA: list[Peer] = [
    (sporco_rpca, "sporco.RobustPCA", "sporco"),
    (pyrpca, "rpca_pcp_ialm", "pyrpca"),
]
PATH: list[Peer] = [
    (adelie, "adelie.grpnet", "adelie"),
    (celer, "celer_path", "celer"),
    (scikit_learn, "lasso_path", "scikit-learn"),
]
PEERS = {"picture": CODING, "ecg": CODING, "planted": RPCA, "beats": RPCA}
PEERS |= dict.fromkeys(("wide", "large", "tall"), PATH)


def judge(problem: Problem, answer: Any) -> tuple[Any, float]:
    peers = PEERS[problem.name]
    return (judge_coding if peers is CODING else judge_rpca if peers is RPCA else judge_path)(
        problem, answer
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(PEERS, judge)
