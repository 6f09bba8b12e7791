"""The command line. The science is imported only once a command needs it."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from core import VERSION
from core.errors import InputError

BAD_INPUT = 2


def names_a_project(arguments: Sequence[str]) -> bool:
    """Whether the arguments are just a project file, to open in the window."""
    return len(arguments) == 1 and arguments[0].lower().endswith(".pond")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pondwise",
        description="From field captures to population size, seasonal models and extinction risk.",
        epilog="With no arguments, or with a project file (FILE.pond), pondwise opens its window.",
    )
    parser.add_argument("--version", action="version", version=f"Pondwise {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    run = commands.add_parser("run", help="run the analysis that a recipe describes")
    run.add_argument("recipe", type=Path, metavar="RECIPE", help="a TOML file")
    run.add_argument("--json", action="store_true", help="print one JSON object, not tables")
    run.set_defaults(command=_run)
    demo = commands.add_parser("demo", help="the 2004 treefrog study, from captures to risk")
    demo.add_argument("--out", type=Path, required=True, metavar="DIR", help="for treefrog.pond")
    demo.set_defaults(command=_demo)
    return parser


def _run(arguments: argparse.Namespace) -> None:
    from core import output
    from core.recipe import load_recipe

    recipe = load_recipe(arguments.recipe)
    result = recipe.run()
    print(
        output.as_json(recipe.analysis.name, result) if arguments.json else output.as_text(result)
    )


def _demo(arguments: argparse.Namespace) -> None:
    from core.demo import run_demo

    for part in run_demo(arguments.out):
        print(part, end="\n\n", flush=True)


def main(arguments: Sequence[str]) -> int:
    """Run a subcommand, and return the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console cannot show Σ or φ
    parsed = _parser().parse_args(arguments)
    try:
        parsed.command(parsed)
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        from core.faults import report_fault

        print(report_fault(error), file=sys.stderr)
        return 1
    return 0
