"""What each kind of table means: its columns, its typed contents and its checks."""
