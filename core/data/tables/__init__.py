"""What each kind of table means: its columns, its typed contents and its checks.

pandas is imported inside the functions that use it: it is slow to load, and a sheet can show before
it is checked.
"""
