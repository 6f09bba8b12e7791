import tomllib

from packaging.requirements import Requirement

from installer import parts
from tests.support.helpers import ROOT


def test_the_installers_pin_every_dependency_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for each in map(Requirement, project["dependencies"]):
        assert parts.pins()[each.name.lower()] in each.specifier


def test_the_icons_and_their_licence_are_carried(tmp_path):
    for name in ("GPL-3", "LGPL-3"):
        (tmp_path / name).touch()
    parts.write_licences(tmp_path / "licences", [], tmp_path)
    assert "Lucide Contributors" in (tmp_path / "licences" / "Lucide-icons.txt").read_text()
    assert '"lucide.zip"' in (parts.FILES / "pondwise.spec").read_text()
