"""One species' visits to a set of sites, in the order and shape that the models take."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from core.analyses.occupancy.inputs import sunset
from core.analyses.occupancy.inputs.protocol import STOP_LIST, ProtocolSettings, prepare
from core.basics import words
from core.basics.arrays import Bools, Floats, Ints
from core.basics.errors import InputError
from core.data.tables.covariates import Own
from core.data.tables.findings import Checker, name_key
from core.data.tables.layouts import SHEETS, SURVEYS
from core.data.tables.surveys import Labels, Visits, read_visits
from core.inference import formulas
from core.inference.design import Design, Variable
from core.inference.formulas import Term, identifier
from core.vocabulary.analysis import Data, Input
from core.vocabulary.results import Note
from core.vocabulary.settings import checked, option

SURVEY_INPUTS = (Input("Surveys", {"surveys": (SURVEYS.name, SHEETS.name)}), STOP_LIST)
ALL = "all"


class SeriesSettings(ProtocolSettings):
    species: str | None = option(
        None, "Species", "The species to analyse.", among="species", blank="Every one"
    )
    region: str | None = option(
        None, "Region", "The region to analyse.", among="regions", blank="Every one"
    )


class OneSpeciesSettings(SeriesSettings):
    species: str | None = option(
        None, "Species", "The species to analyse.", among="species", blank="Choose, if several"
    )


def visits_of(
    data: Data, settings: ProtocolSettings, used: Collection[str] = ()
) -> tuple[Visits, list[Note]]:
    """The checked visits, from a table of them or by way of the protocol."""
    sheet = data["surveys"]
    if sheet.layout == SHEETS.name:
        found = prepare(data, "surveys", settings)
        visits, notes = found.visits(), found.notes
        if found.excluded:
            text = (
                f"{len(found.excluded):,} of {found.nights:,} route nights did not meet the "
                "protocol, and were left out."
            )
            notes.append(Note("warning", "rows-dropped", text))
    else:
        check = Checker(sheet)
        visits = read_visits(check)
        notes = check.accept(unused=[name for name in visits.own if identifier(name) not in used])
        visits = replace(
            visits, own={identifier(name): column for name, column in visits.own.items()}
        )
    if not visits.year.size:
        raise InputError(
            f"{sheet.name} has no visit that can be used. Each needs an index, on a night that "
            "meets the protocol."
        )
    return visits, notes


def picked(labels: Labels, wanted: str | None, what: str) -> Iterator[tuple[str, Bools]]:
    """The wanted label with its visits; or if none is wanted, each label that has any."""
    codes, names = labels
    present = {[*names, ALL][code]: code for code in np.unique(codes).tolist()}
    chosen = [name for name in present if wanted is None or name_key(name) == name_key(wanted)]
    if not chosen:
        raise InputError(
            f"The surveys have no {what} {words.quoted(wanted or '')}. "
            f"{words.suggest(wanted or '', present)}"
        )
    return ((name, codes == present[name]) for name in chosen)


@dataclass(frozen=True, eq=False)
class Series:
    """Visits sorted by site and year, so that no answer depends on the order of the rows."""

    site: Ints
    year: Ints
    """From 0, the first year."""
    index: Ints
    own: Own
    sites: list[str]
    route: Ints
    """Each site's route; -1 if not known."""
    first_year: int
    about: str = ""
    """As far as the surveys name them: " for toad in Coast in 2024", to follow a noun."""

    @classmethod
    def of(
        cls, visits: Visits, mine: Bools, needed: Collection[str], label: str = ""
    ) -> "tuple[Series, list[Note]]":
        """Visits that lack a needed covariate are dropped, and then any site that has none left."""
        own = dict(visits.own)
        for name, (codes, levels) in (("region", visits.region), ("route", visits.route)):
            if np.unique(codes[mine]).size > 1:
                own[name] = np.where(codes < 0, np.nan, codes), tuple(levels)
        lacking = {
            name: mine & np.isnan(values) for name, (values, _) in own.items() if name in needed
        }
        keep = mine & ~np.any([np.zeros_like(mine), *lacking.values()], axis=0)
        gaps = words.listed((name for name, where in lacking.items() if where.any()), "or")
        if not keep.any():
            raise InputError(
                f"{visits.name}: no visit{label} has {gaps}. Leave it out of the models."
            )
        notes = []
        if dropped := int(np.count_nonzero(mine & ~keep)):
            lost = np.unique(visits.site[0][mine]).size - np.unique(visits.site[0][keep]).size
            text = (
                f"{words.count(dropped, 'visit')}{label} had no {gaps}, and "
                f"{'was' if dropped == 1 else 'were'} left out of every model"
            )
            text += f", with {words.count(lost, 'site')} that had no other." if lost else "."
            if emptied := np.setdiff1d(visits.year[mine], visits.year[keep]).tolist():
                text += f" So {words.listed(emptied)} must count as not surveyed."
            notes.append(Note("warning", "rows-dropped", text))
        rows = np.flatnonzero(keep)
        names = np.array([name_key(name) for name in visits.site[1]])[visits.site[0][rows]]
        _, first, site = np.unique(names, return_index=True, return_inverse=True)
        order = np.lexsort(
            (*(own[name][0][rows] for name in lacking), visits.index[rows], visits.year[rows], site)
        )
        routes = np.array([*map(name_key, visits.route[1]), ""])[visits.route[0][rows[first]]]
        route = np.where(routes == "", -1, np.unique(routes, return_inverse=True)[1])
        sites, start, rows = (
            [visits.site[1][code] for code in visits.site[0][rows[first]]],
            int(visits.year[rows].min()),
            rows[order],
        )
        own = {name: _sorted_levels(values[rows], levels) for name, (values, levels) in own.items()}
        return cls(
            site[order], visits.year[rows] - start, visits.index[rows], own, sites, route, start
        ), notes

    @cached_property
    def years(self) -> Ints:
        """Every year from the first to the last, surveyed or not."""
        return self.first_year + np.arange(self.year.max() + 1)

    @cached_property
    def shape(self) -> tuple[int, int]:
        return self.years.size, len(self.sites)

    @cached_property
    def cell(self) -> Ints:
        """Each visit's place in [year, site]."""
        return self.year * len(self.sites) + self.site

    def total(self, values: Floats | Bools) -> Floats:
        """[year, site]: the sum of some values over the visits."""
        return np.bincount(self.cell, values, np.prod(self.shape)).reshape(self.shape).astype(float)

    @cached_property
    def visits(self) -> Floats:
        return self.total(np.ones(self.site.size))

    @cached_property
    def heard(self) -> Bools:
        return self.total(self.index > 0) > 0

    @cached_property
    def surveyed(self) -> Bools:
        """Which of the `years` had a visit."""
        return np.bincount(self.year) > 0

    @property
    def naive(self) -> Floats:
        """The share of each year's surveyed sites at which the species was heard."""
        surveyed = np.count_nonzero(self.visits, axis=1)
        return self.heard.sum(axis=1) / np.where(surveyed, surveyed, np.nan)

    @property
    def effects(self) -> list[str]:
        """The names that a formula may use."""
        return [*self.own, "year", "Year"]

    def stacked(self) -> "Series":
        """Each site in each year as a site of its own, in one season."""
        cells, site = np.unique(self.site * self.years.size + self.year, return_inverse=True)
        places, years = np.divmod(cells, self.years.size)
        names = [
            f"{self.sites[at]}, {self.years[year]}"
            for at, year in zip(places.tolist(), years.tolist(), strict=True)
        ]
        own = {
            **self.own,
            "year": (self.year.astype(float), tuple(map(str, self.years))),
            "Year": (self.year.astype(float), None),
        }
        return replace(
            self, site=site, year=0 * self.year, own=own, sites=names, route=self.route[places]
        )

    def _of_years(self, year: Ints) -> dict[str, Variable]:
        return {
            "year": Variable(year.astype(float), tuple(map(str, self.years))),
            "Year": Variable(year.astype(float)),
        }

    @cached_property
    def visit_frame(self) -> dict[str, Variable]:
        return self._of_years(self.year) | {
            name: Variable(*column) for name, column in self.own.items()
        }

    def yearly(self, name: str) -> Floats:
        """A covariate as [year, site]. One that is the same for a site, or for a year, fills the
        gaps.
        """
        values = self.own[name][0]
        for key, spread in ((self.site, (1, -1)), (self.year, (-1, 1)), (self.cell, self.shape)):
            found = np.full(np.prod(self.shape) if key is self.cell else key.max() + 1, np.nan)
            found[key] = values
            if np.array_equal(found[key], values, equal_nan=True):
                return np.broadcast_to(found.reshape(spread), self.shape)
        raise InputError(
            f'"{name}" changes from visit to visit, so it can act only on detection (p).'
        )

    def design(self, parameter: str, terms: list[Term]) -> Design:
        """ψ has a cell for each site, γ and ε for each site and change of year, and p for each
        visit.
        """
        if parameter == "p":
            return Design(terms, self.visit_frame, np.ones(self.site.size, dtype=bool))
        steps = 1 if parameter == "psi" else self.years.size - 1
        frame = self._of_years(np.arange(steps)[:, None])
        for name in (name for name in formulas.variables(terms) if name in self.own):
            frame[name] = Variable(self.yearly(name)[:steps], self.own[name][1])
            if (gaps := np.argwhere(np.isnan(frame[name].values))).size:
                year, site = gaps[0].tolist()
                raise InputError(
                    f'"{name}" has no value for site {self.sites[site]} in {self.years[year]}. It '
                    "needs one for every site and year."
                )
        return Design(terms, frame, np.ones((steps, len(self.sites)), dtype=bool))

    def check_fit_possible(self) -> None:
        """Refuse data from which occupancy and detection cannot be told apart."""
        if not self.heard.any():
            raise InputError(
                "There are no detections, so occupancy and detection cannot be told apart. Add "
                "visits on which the species was heard."
            )
        if self.visits.max() < 2:
            raise InputError(
                "No site has more than one visit in a season, so absence cannot be told from "
                "silence. Add repeat visits."
            )


def _sorted_levels(
    values: Floats, levels: tuple[str, ...] | None
) -> tuple[Floats, tuple[str, ...] | None]:
    if levels is None:
        return values, None
    order = np.argsort([name_key(level) for level in levels])
    places = np.append(np.argsort(order), np.nan)
    return places[np.nan_to_num(values, nan=-1).astype(int)], tuple(levels[at] for at in order)


def one_series(
    data: Data, settings: SeriesSettings, texts: Collection[str], year: int | None = None
) -> tuple[Series, Visits, list[Note]]:
    """The one species that the options pick, over the chosen region or all of them."""
    used = formulas.names_used(" ".join(texts))
    visits, notes = visits_of(data, settings, used)
    species = dict(picked(visits.species, settings.species, "species"))
    if len(species) > 1:
        raise InputError(
            f'{visits.name} has several species. Choose one (option "species"): '
            f"{words.listed(species, 'or')}."
        )
    [(name, mine)] = species.items()
    regions = dict(picked(visits.region, settings.region, "region"))
    mine = mine & np.any(list(regions.values()), axis=0)
    if year is not None:
        mine &= visits.year == year
    if not mine.any():
        raise InputError(
            f"{visits.name} has no visits for that species, region and year. Choose others."
        )
    series, dropped = Series.of(visits, mine, used)
    surveyed = [region for region, here in regions.items() if (here & mine).any()]
    about = "" if name == ALL else f" for {name}"
    if surveyed != [ALL]:
        about += f" in {words.listed(surveyed, most=4)}{' together' if len(surveyed) > 1 else ''}"
    if series.years.size == 1 and series.first_year > 1:
        about += f" in {series.first_year}"
    return replace(series, about=about), visits, dropped + notes


def protocol_of(data: Data, settings: ProtocolSettings) -> str:
    """The opening of the methods, where the visits came from route sheets."""
    return f"{settings.protocol} " if data["surveys"].layout == SHEETS.name else ""


def names_in(data: Data, options: Mapping[str, object]) -> Mapping[str, list[str]]:
    """The zones, species, regions and covariates that options may name."""
    names = {"zones": sunset.zone_names()}
    try:
        visits = visits_of(
            data,
            checked(ProtocolSettings, {"time_zone": "UTC", **options, "earliest_minutes": 720}),
        )[0]
    except InputError:
        return names
    numbers = [name for name, (_, levels) in visits.own.items() if not levels]
    numbers = [name for name in numbers if name not in ("latitude", "longitude")]
    smooth = [name for name in numbers if np.unique(visits.own[name][0]).size > 6]
    regions = ["region"] if len(visits.region[1]) > 1 else []
    effects = [*visits.own, *regions, "year", "Year"]
    return names | {
        "species": visits.species[1],
        "regions": visits.region[1],
        "numbers": numbers,
        "effects": [*effects, *(f"I({name}^2)" for name in smooth)],
    }
