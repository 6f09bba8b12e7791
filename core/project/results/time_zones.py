"""Giving a time zone to all the results of some route sheets that still lack one."""

from collections.abc import Sequence
from dataclasses import replace

from core.analyses.catalogue import MODULES, analysis_named
from core.project.memory.contents import Contents
from core.project.memory.steps import Step

ZONE = "time_zone"


def lacking_a_zone(contents: Contents, id: int) -> list[str]:
    """The keys of a data set's results that take a time zone, and have none."""
    return [
        key
        for key, kept in contents.results.items()
        if id in kept.request.data.values()
        and kept.request.analysis in MODULES
        and ZONE in analysis_named(kept.request.analysis).settings.model_fields
        and not kept.request.options.get(ZONE)
    ]


def giving_zone(contents: Contents, keys: Sequence[str], zone: str) -> Step:
    """One step for them all."""
    results, changed = contents.results, {}
    for key in keys:
        request = results[key].request
        zoned = replace(request, options={**request.options, ZONE: zone})
        changed[key] = replace(results[key], request=zoned)
    return Step("choose the time zone", kept=changed)
