"""The seasonal stage model of Ackleh et al. (2010)."""
