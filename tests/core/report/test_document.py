import pytest

from core.basics.errors import InputError
from core.project.memory.contents import Contents
from core.report.document import document_of
from core.report.outline import Outline


def test_a_project_without_results_says_so():
    with pytest.raises(InputError, match="Run an analysis first"):
        document_of(Contents(), Outline(), "Empty")
