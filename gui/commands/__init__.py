"""The commands that need Qt: the window itself, reports and the self-test."""
