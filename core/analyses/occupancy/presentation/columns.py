"""Columns that several of the occupancy tables have."""

from core.vocabulary.results import Column

YEAR = Column("year", "Year", 0, grouped=False)
LOWER = Column("lower", "Lower 95%", 3)
UPPER = Column("upper", "Upper 95%", 3)
