"""Running analyses on a project, and keeping their results and linked rates in step."""
