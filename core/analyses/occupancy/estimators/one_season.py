"""The share of the sites that are occupied, from a fit to one season."""

from dataclasses import dataclass

import numpy as np

from core.analyses.occupancy.estimators.fitting import chain_of, chances_occupied
from core.analyses.occupancy.estimators.groups import mean_among
from core.analyses.occupancy.estimators.these_sites import TheseSites, these_sites
from core.basics.arrays import Floats
from core.basics.work import Work
from core.inference.estimates import Estimate
from core.inference.fits import Fit


@dataclass(frozen=True, eq=False, kw_only=True)
class OneSeason:
    psi: Estimate
    """The chance that a site like these is occupied, as a mean over the sites."""
    these: TheseSites
    occupied: Floats
    """Each site's chance, given its visits."""


def one_season(best: Fit) -> Work[OneSeason]:
    """Occupancy, for sites like these and for these sites themselves.

    A site where the species was heard is occupied. A silent one is occupied with chance
    ψ q / (ψ q + 1 − ψ), where q = Π (1 − p) over its visits; that is not known if ψ is not.
    Source: the model of MacKenzie et al. (2002).
    """
    chain = chain_of(best)
    psi = mean_among(best, "psi")
    these = yield from these_sites(best, chain.smoothed, chain.series.heard)
    [heard], [occupied] = chain.series.heard, chances_occupied(best)
    if np.isnan(psi.value):
        these, occupied = TheseSites.unknown(1), np.where(heard, 1, np.nan)
    return OneSeason(psi=psi, these=these, occupied=occupied)
