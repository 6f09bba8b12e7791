"""The open project and the work under way on it, through which every widget acts."""
