import tomllib

from packaging.requirements import Requirement

from installer import parts
from tests.support.helpers import ROOT


def test_the_installers_pin_every_dependency_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for each in map(Requirement, project["dependencies"]):
        assert parts.pins()[each.name.lower()] in each.specifier
