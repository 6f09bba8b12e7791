"""The short warnings that go with an estimate of size, which several methods give alike."""

FEW = "Few recaptures"
NO_RECAPTURES = "No recaptures"
NO_UPPER_BOUND = "No upper bound"
LUCKY = "Perhaps lucky"
