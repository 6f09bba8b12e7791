"""A planner's options, taken from a project's own results."""

from core.analyses.planning.inputs.starting import from_results as from_results
