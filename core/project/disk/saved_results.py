"""The tables that hold a project's results and their answers."""

import sqlite3
import zlib
from collections.abc import Mapping

from core.project.memory.contents import Contents
from core.project.memory.kept import Kept, Run, SavedRun

TABLES = {
    1: ["CREATE TABLE results (key TEXT PRIMARY KEY, run TEXT NOT NULL)"],
    2: [
        "CREATE TABLE results (key TEXT PRIMARY KEY, kept TEXT NOT NULL)",
        "CREATE TABLE runs "
        "(key TEXT PRIMARY KEY, about TEXT NOT NULL, crc INTEGER NOT NULL, result TEXT NOT NULL)",
    ],
}
"""By the version of the format."""


def read_format_1(db: sqlite3.Connection, contents: Contents) -> list[str]:
    """Add its runs to the contents, and return the keys of those that could not be read."""
    unreadable = []
    for key, text in db.execute("SELECT key, run FROM results ORDER BY rowid"):
        try:
            contents.runs[key] = Run.from_json(text)
        except (ValueError, TypeError):
            unreadable.append(key)
    return unreadable


def read_results(db: sqlite3.Connection, contents: Contents) -> list[str]:
    """Add the results to the contents, and return the keys of those that are not whole."""
    unreadable = []
    for key, text in db.execute("SELECT key, CAST(kept AS BLOB) FROM results ORDER BY rowid"):
        try:
            contents.kept[key] = Kept.from_json(text.decode())
        except (ValueError, TypeError):
            unreadable.append(key)
    stored = "SELECT key, CAST(about AS BLOB), crc, CAST(result AS BLOB) FROM runs ORDER BY rowid"
    for key, about, crc, result in db.execute(stored):
        try:
            if crc != _crc(about, result):
                raise ValueError("The answer is not as it was saved.")
            contents.runs[key] = SavedRun.of(about.decode(), result.decode())
        except (ValueError, TypeError):
            unreadable.append(key)
    return list(dict.fromkeys(unreadable))


def write_results(
    db: sqlite3.Connection, kept: Mapping[str, Kept | None], runs: Mapping[str, Run | None]
) -> None:
    """Store results and answers. None removes one."""
    for key, result in kept.items():
        if result is None:
            db.execute("DELETE FROM results WHERE key = ?", [key])
        else:
            keep_place = "ON CONFLICT (key) DO UPDATE SET kept = excluded.kept"
            db.execute(f"INSERT INTO results VALUES (?, ?) {keep_place}", [key, result.json])
    for key, run in runs.items():
        if run is None:
            db.execute("DELETE FROM runs WHERE key = ?", [key])
        else:
            about, text = run.about_json, run.result_json
            db.execute(
                "INSERT INTO runs VALUES (?, ?, ?, ?) ON CONFLICT (key) DO UPDATE SET "
                "about = excluded.about, crc = excluded.crc, result = excluded.result",
                [key, about, _crc(about.encode(), text.encode()), text],
            )


def _crc(about: bytes, result: bytes) -> int:
    return zlib.crc32(result, zlib.crc32(about))
