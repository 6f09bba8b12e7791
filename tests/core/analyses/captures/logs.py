"""A short way to summarise a log."""

from tests.core.analyses.abundance.studies import NEW_YEAR_LOG
from tests.support.helpers import run


def summary(captures=NEW_YEAR_LOG, **options):
    return run("captures.summary", {"captures": captures}, **options)
