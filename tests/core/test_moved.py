"""What release 0.1.0 offered to programs can still be imported from its old place."""

import subprocess
import sys
from importlib import import_module

import pytest

from core.moved import MOVED
from tests.support.helpers import ROOT

OFFERED = """
abundance.hypergeometric Sample
analysis Analysis Data Progress finish
catalogue MODULES analysis_named
data.arithmetic parse
data.captures CAPTURES counts_of
data.checks check_sheet
data.export as_text sheet_rows write_rows
data.findings Checker
data.layouts LAYOUTS
data.limits MOST_BYTES
data.merging DIFFERS NEW PRESENT overlap
data.narrowing NarrowSettings
data.reader read_file read_found
data.sheet Sheet
data.source Reading Source
data.tidy trimmed
errors AmbiguityError InputError StorageError
examples EXAMPLES
figures Arrow Figure LifeGraph
inference.candidates every_combination
inference.fits fit
inference.formulas parse
inference.intervals wilson
known_values CHECKS
manual PAGES find_topic
matrix.bootstrap drawn_rates uncertain_rates
matrix.loops arcs find_loops share_out
matrix.model model_of
matrix.spectrum Spectrum
occupancy.likelihood Occupancy
occupancy.series Series SeriesSettings visits_of
occupancy.simulate occupied
occupancy.slope detection_models generalised_slope
occupancy.sunset sunset_of zone_named
occupancy.trend PAPERS_COVARIATES
output as_json as_text
planning.occupancy OccupancySettings power
planning.size SizeSettings precision
planning.survival SurvivalSettings precision
project.backups KEPT backups_of
project.contents Contents DataSet Request
project.edits DeleteRows InsertRows RemoveColumn RemoveDataSet Rename SetCells appending
project.project Project
project.recipes write_recipe
project.runs task_for why_stale
project.store DamagedError FORMAT_VERSION Store write_file
recipe load_recipe
report.document FIGURE_MM Listing document_of
report.outline Item Outline SETTING outline_of
report.typeface font_files
results Result
seasonal.calendar Seasons
seasonal.fit FitSettings problem_of
seasonal.model FITTED
seasonal.options preset_rates
settings Settings checked nested_model
survival.cjs usual_models
survival.gof independence
survival.likelihood Cjs Designs
survival.simulate histories
survival.study StudySettings as_inp study_of
"""


@pytest.mark.parametrize("line", OFFERED.strip().splitlines(), ids=lambda line: line.split()[0])
def test_each_old_name_is_there(line):
    module, *names = line.split()
    old = import_module(f"core.{module}")
    assert [name for name in names if not hasattr(old, name)] == []


def test_every_new_home_exists():
    for home in {home for homes in MOVED.values() for home in homes}:
        assert import_module(f"core.{home}").__file__


def test_each_form_of_import_works_in_a_new_process():
    script = """
from core.matrix import loops
from core import manual
from core.examples import EXAMPLES
from core.errors import *
import core.data.reader
from core.data.files.reader import read_file
from core.basics import errors
assert core.data.reader.read_file is read_file and InputError is errors.InputError
print(loops.find_loops.__name__, manual.PAGES[0], next(iter(EXAMPLES)))
"""
    out = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert out.split() == ["find_loops", "tutorials.md", "treefrog"]


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("core.matrix.nothing")
    assert not hasattr(import_module("core.errors"), "Nothing")
