"""Tests stand where their code does, and are named for it."""

from tests.support.helpers import ROOT

TESTS = ROOT / "tests"


def is_named_for_a_module(test):
    """test_MODULE.py or test_MODULE_ASPECT.py, for a module of the folder that it mirrors."""
    modules = (path.stem for path in (ROOT / test.parent.relative_to(TESTS)).glob("*.py"))
    return any(f"{test.stem}_".startswith(f"test_{module}_") for module in modules)


def test_each_test_file_mirrors_a_module():
    tests = [
        test for top in ("core", "gui", "installer") for test in (TESTS / top).rglob("test_*.py")
    ]
    assert len(tests) > 100
    assert [test.relative_to(ROOT) for test in tests if not is_named_for_a_module(test)] == []
