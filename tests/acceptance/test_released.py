"""The promises to earlier releases, judged by their own checker.

It starts a process for each of some thirty commands, and most of their time goes on importing
SciPy and pandas. Here they all run in the checker's own new process.
"""

import os
import subprocess
import sys

from tests.support.helpers import ROOT, SHARED, needs_shared

IN_ONE_PROCESS = """
import contextlib, io, subprocess, sys
import check_released
from main import main

def pondwise(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return subprocess.CompletedProcess(arguments, status, out.getvalue(), err.getvalue())

check_released.pondwise = pondwise
sys.exit(check_released.main())
"""


@needs_shared
def test_what_earlier_releases_offered_still_works():
    command = [sys.executable, "-B", "-c", IN_ONE_PROCESS]
    quick = {"PYTHONMALLOC": "default", "OPENBLAS_NUM_THREADS": "1"}  # it opens no window
    environment = os.environ | quick | {"PYTHONPATH": str(SHARED)}
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")
    assert (run.returncode, run.stdout.strip()) == (0, "0 broken promises"), run.stderr
