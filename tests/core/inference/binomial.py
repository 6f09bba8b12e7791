"""Logistic regression as a Likelihood: the one model whose every answer is in a textbook."""

import numpy as np
from scipy.special import expit, log_expit

from core.basics.work import finish
from core.inference import formulas
from core.inference.design import Design, Variable
from core.inference.fits import fit
from core.inference.likelihood import Likelihood


class Binomial(Likelihood):
    def __init__(self, successes, trials, formula="group", cells=None, **numbers):
        count = len(successes)
        self.frame = {
            "group": Variable(np.arange(count, dtype=float), tuple("abcdefghij"[:count])),
            **{name: Variable(np.array(each, dtype=float)) for name, each in numbers.items()},
        }
        terms = formulas.parse(formula, self.frame, "p")
        self.designs = {"p": (design := Design(terms, self.frame, np.ones(count, dtype=bool)))}
        self.successes, self.trials = (
            np.bincount(design.index, each)[:, None] for each in (successes, trials)
        )
        self.cells = cells or count
        self.rows = design.basis[design.index]

    def starts(self):
        return [(0.0,)]

    def log_likelihood(self, predictors, members, slopes):
        (x,) = predictors
        value = self.successes * log_expit(x) + (self.trials - self.successes) * log_expit(-x)
        return value.sum(axis=0), [self.successes - self.trials * expit(x)]


def fitted(*arguments, **keywords):
    return finish(fit(Binomial(*arguments, **keywords)))
