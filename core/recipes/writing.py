"""A project's result as a recipe with its data, which `pondwise run` repeats to the
same numbers.
"""

import re
from pathlib import Path
from typing import Any

import tomli_w

from core import VERSION
from core.basics.errors import InputError
from core.data.files import export
from core.data.tables.layouts import LAYOUTS, LINK
from core.project.contents import Contents
from core.project.runs import task_for, why_stale
from core.vocabulary.analysis import base_role
from core.vocabulary.sheet import Sheet


def write_recipe(contents: Contents, key: str, path: Path) -> None:
    """Write the recipe, and its data in a folder beside it."""
    if reason := why_stale(contents, key):
        raise InputError(
            f"This result is out of date: {reason}. Bring it up to date, so that the recipe can "
            "repeat it."
        )
    task = task_for(contents, contents.runs[key].request)
    folder = path.with_name(f"{path.stem} data")
    if task.data:
        export.make_folder(folder, parents=False)
    data: dict[str, Any] = {}
    members = [role.partition("#")[2] for role in task.data if "#" in role]
    for role in dict.fromkeys(map(base_role, task.data)):
        if role in task.data:
            data[role] = _entry(task.data[role], folder, role)
        else:
            empty = Sheet.of("", layout := task.analysis.roles[role][0], LAYOUTS[layout].blank)
            data[role] = [
                _entry(task.data.get(f"{role}#{n}", empty), folder, f"{role}_{n}")
                for n in dict.fromkeys(members)
            ]
    recipe = {
        "analysis": task.analysis.name,
        "data": data,
        "options": task.settings.model_dump(mode="json", exclude_none=True),
    }
    with export.replacing(path) as draft:
        draft.write_text(
            f"# Made by Pondwise {VERSION}. Repeat it with: pondwise run "
            f"FILE\n{tomli_w.dumps(recipe)}",
            encoding="utf-8",
        )


def _entry(sheet: Sheet, folder: Path, role: str) -> dict[str, Any]:
    """Everything about the file is stated, so that nothing is left for the reader to work out."""
    layout = LAYOUTS[sheet.layout]
    name = f"{role} - " + re.sub(r"[^\w -]", "_", sheet.name)[:60] + ".csv"
    plain = sheet.with_columns({key: cells for key, cells in sheet.columns.items() if key != LINK})
    export.write_rows(export.sheet_rows(plain), folder / name)
    entry: dict[str, Any] = {"path": f"{folder.name}/{name}", "separator": ",", "decimal": "."}
    if not layout.others:
        entry |= {
            "header_row": 1,
            "columns": {f.name: f.name if f.name in sheet.columns else "" for f in layout.fields},
        }
    return entry | ({"simulated": True} if sheet.simulated else {})
