"""Survival from capture histories: Cormack-Jolly-Seber models and their tests of fit."""
