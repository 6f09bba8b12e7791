"""The .pond file: SQLite, holding text and JSON only, as the manual's project-file.md describes."""

import json
import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from core.basics.errors import StorageError, os_reason
from core.basics.safe_files import replacing
from core.data.tables.layouts import LAYOUTS
from core.project.disk import saved_results
from core.project.disk.rows import write_rows
from core.project.memory.contents import Contents, DataSet
from core.project.memory.edits import AddDataSet, Change
from core.project.memory.kept import Kept, Run
from core.project.memory.past_reading import PastReading
from core.vocabulary.meaning import Meaning
from core.vocabulary.sheet import Sheet, texts

FORMAT_VERSION = 2
APPLICATION_ID = int.from_bytes(b"Pond")

_DATA_SCHEMA = f"""
PRAGMA application_id = {APPLICATION_ID};
CREATE TABLE datasets (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL, layout TEXT NOT NULL, columns TEXT NOT NULL,
    simulated INTEGER NOT NULL, parent INTEGER
);
CREATE TABLE rows (
    dataset INTEGER NOT NULL, rank REAL NOT NULL, cells TEXT NOT NULL, PRIMARY KEY (dataset, rank)
) WITHOUT ROWID;
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL);
"""
_UNREADABLE = (sqlite3.Error, ValueError, TypeError, AttributeError, OverflowError, RecursionError)
"""What reading a damaged file raises. Even SQLite's own message may be impossible to decode."""
_MEANING, _READING = "meaning/", "reading/"
"""With a data set's id, the keys in `settings` of what is kept with it."""


class DamagedError(StorageError):
    """The file is not a whole Pondwise project."""


class InUseError(StorageError):
    """Another window has the file open."""


class WriteError(StorageError):
    """The file can no longer be written. The message is the reason alone."""


@dataclass(frozen=True)
class Update:
    """What one transaction stores. A run or a result of None is removed."""

    changes: Sequence[Change] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    runs: Mapping[str, Run | None] = field(default_factory=dict)
    kept: Mapping[str, Kept | None] = field(default_factory=dict)


class Store:
    """An open project file. It stays locked against every other window until it is closed.

    It uses a rollback journal: a write-ahead log would leave recent edits outside the one file.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.without_meaning: list[int] = []
        """The data sets that `read` found with no Meaning, as version 0.2 and earlier left them."""
        try:
            self._identity = path.stat()
            self._db = sqlite3.connect(path, timeout=0.2, isolation_level=None)
        except (OSError, sqlite3.Error) as error:
            raise StorageError(f"{path} cannot be opened, because {_reason(error)}.") from None
        try:
            self._check()
            self.writable = self._lock()
        except _UNREADABLE as error:
            self._db.close()
            raise self._explain(error) from None
        except BaseException:
            self._db.close()
            raise

    def _check(self) -> None:
        db, name = self._db, self.path.name
        db.execute("PRAGMA trusted_schema = OFF")
        if _answer(db, "PRAGMA application_id") != APPLICATION_ID:
            raise DamagedError(
                f"{name} is not a Pondwise project, or is damaged. It was not changed."
            )
        self.version: int = _answer(db, "PRAGMA user_version")
        if self.version > FORMAT_VERSION:
            raise self._newer(f"format {self.version}")
        if self.version not in saved_results.TABLES:
            raise self._damaged()
        # Triggers and views would be instructions from the file. A project has none.
        schema = db.execute("SELECT type, sql FROM sqlite_master WHERE sql NOT NULL").fetchall()
        plain = all(kind == "table" and sql.startswith("CREATE TABLE") for kind, sql in schema)
        if not plain or _shape(db) != _proper_shape(self.version):
            raise self._damaged()
        if _answer(db, "PRAGMA integrity_check(1)") != "ok":
            raise self._damaged()

    def _lock(self) -> bool:
        """Take the lock, and try a write that is then taken back."""
        self._db.execute("PRAGMA locking_mode = EXCLUSIVE")
        self._db.execute("PRAGMA synchronous = FULL")
        try:
            self._db.execute("BEGIN EXCLUSIVE")
            self._db.execute("INSERT OR REPLACE INTO settings VALUES ('', 'null')")
        except sqlite3.OperationalError as error:
            if _is_busy(error):
                raise
            return False
        finally:
            if self._db.in_transaction:
                self._db.execute("ROLLBACK")
        return True

    def _explain(self, error: Exception) -> StorageError:
        if _is_busy(error):
            return InUseError(
                f"{self.path.name} is open in another Pondwise window. Work in that window, or "
                "close it first: two windows would overwrite each other's edits."
            )
        if _kind(error) in ("READONLY", "CANTOPEN"):
            return StorageError(
                f"{self.path} cannot be opened where it is. Copy it, with any file beside it whose "
                "name ends in -journal, to a folder that you can write to."
            )
        return self._damaged()

    def _damaged(self) -> DamagedError:
        return DamagedError(
            f"{self.path.name} is damaged, and cannot be opened. It was not changed."
        )

    def _newer(self, what: str) -> StorageError:
        return StorageError(
            f"{self.path.name} was saved by a newer Pondwise ({what}), or is damaged. If there is "
            "a newer version, install it. The file was not changed."
        )

    def read(self) -> tuple[Contents, list[str]]:
        """Everything in the file, and the keys of any results that could not be read."""
        contents = Contents()
        try:
            of_datasets: dict[str, Any] = {}
            for key, value in self._db.execute("SELECT key, value FROM settings"):
                is_of_dataset = key.startswith((_MEANING, _READING))
                (of_datasets if is_of_dataset else contents.settings)[key] = json.loads(value)
            self.without_meaning = []
            for about in self._db.execute("SELECT * FROM datasets ORDER BY id").fetchall():
                dataset = self._dataset(*about)
                dataset = self._with_meaning(dataset, of_datasets.get(f"{_MEANING}{dataset.id}"))
                reading = _past_reading(of_datasets.get(f"{_READING}{dataset.id}", {}))
                contents.datasets[dataset.id] = replace(dataset, reading=reading)
            stored = _answer(self._db, "SELECT count(*) FROM rows")
            if stored != sum(len(dataset.sheet) for dataset in contents.datasets.values()):
                raise self._damaged()
            read = saved_results.read_format_1 if self.version == 1 else saved_results.read_results
            unreadable = read(self._db, contents)
            keys = *contents.settings, *contents.runs, *contents.kept
            if not all(isinstance(key, str) for key in keys):
                raise self._damaged()
        except _UNREADABLE:
            raise self._damaged() from None
        return contents, unreadable

    def _with_meaning(self, dataset: DataSet, said: object) -> DataSet:
        if said is None:
            self.without_meaning.append(dataset.id)
            return dataset
        if isinstance(said, dict) and (unknown := said.keys() - Meaning.model_fields.keys()):
            raise self._newer(f'its data have the setting "{min(unknown)}"')
        return replace(dataset, sheet=replace(dataset.sheet, meaning=Meaning.model_validate(said)))

    def _dataset(
        self, id: int, name: str, layout: str, names: str, simulated: int, parent: int | None
    ) -> DataSet:
        if layout not in LAYOUTS:
            raise self._newer(f'it holds "{layout}" data')
        ranks: list[float] = []
        columns: dict[str, list[str]] = {str(column): [] for column in json.loads(names)}
        distinct: dict[str, str] = {}  # equal cells share one string, to save memory
        stored = self._db.execute(
            "SELECT rank, cells FROM rows WHERE dataset = ? ORDER BY rank", [id]
        )
        while batch := stored.fetchmany(5000):
            ranks += [rank for rank, _ in batch]
            rows = json.loads(f"[{','.join(cells for _, cells in batch)}]")
            if not columns.keys() >= set().union(*rows):  # its cells would be dropped unseen
                raise self._damaged()
            for column, cells in columns.items():
                cells += [distinct.setdefault(cell := row.get(column, ""), cell) for row in rows]
        arrays = {column: texts(cells) for column, cells in columns.items()}
        sheet = Sheet(str(name), layout, arrays, simulated=bool(simulated))
        all_text = all(isinstance(cell, str) for cell in distinct)
        if not columns or len(sheet) != len(ranks) or not all_text:
            raise self._damaged()
        dataset = DataSet(id, sheet, np.array(ranks, dtype=float), parent)
        if not (np.isfinite(dataset.ranks).all() and (np.diff(dataset.ranks) > 0).all()):
            raise self._damaged()
        return dataset

    def write(self, update: Update) -> None:
        """Store an update whole, or not at all. A file of an earlier format takes today's."""
        try:
            # Writing to a file that was deleted, or whose disk was pulled, can seem to succeed.
            if not os.path.samestat(self.path.stat(), self._identity):
                raise WriteError("another file has taken its place")
            with _transaction(self._db):
                if self.version == 1:
                    self._leave_format_1()
                _write(self._db, update)
            self.version = FORMAT_VERSION
        except (OSError, sqlite3.Error) as error:
            raise WriteError(_reason(error)) from None

    def _leave_format_1(self) -> None:
        saved = Contents()
        saved_results.read_format_1(self._db, saved)
        self._db.execute("DROP TABLE results")
        for table in saved_results.TABLES[FORMAT_VERSION]:
            self._db.execute(table)
        self._db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
        saved_results.write_results(self._db, {}, saved.runs)

    def copy_to(self, path: Path) -> None:
        """Copy the file as it stands."""
        with replacing(path) as draft, _as_os_error(), closing(sqlite3.connect(draft)) as copy:
            self._db.backup(copy)

    def close(self) -> None:
        """Release the file."""
        self._db.close()


def _past_reading(stored: object) -> PastReading:
    """No answer depends on it, so one that cannot be read is passed over."""
    try:
        return PastReading.model_validate(stored)
    except ValidationError:
        return PastReading()


def _answer(db: sqlite3.Connection, query: str) -> Any:
    """The one value that a query gives."""
    (value,) = db.execute(query).fetchone()
    return value


def _shape(db: sqlite3.Connection) -> list[tuple[Any, ...]]:
    """Each table's columns, with their types and their places in its key."""
    return db.execute(
        "SELECT t.name, c.name, c.type, c.pk FROM sqlite_master t, pragma_table_info(t.name) c "
        "WHERE t.type = 'table' ORDER BY t.name, c.cid"
    ).fetchall()


def _schema(version: int) -> str:
    results = ";".join(saved_results.TABLES[version])
    return f"PRAGMA user_version = {version}; {_DATA_SCHEMA}{results}"


def _proper_shape(version: int) -> list[tuple[Any, ...]]:
    with closing(sqlite3.connect(":memory:")) as db:
        db.executescript(_schema(version))
        return _shape(db)


def write_file(path: Path, contents: Contents) -> None:
    """Write a whole project. An earlier file is replaced only once the new one is whole."""
    changes = [AddDataSet(dataset).change({}) for dataset in contents.datasets.values()]
    with replacing(path) as draft:
        with _as_os_error(), closing(sqlite3.connect(draft, isolation_level=None)) as db:
            db.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
            db.executescript(_schema(FORMAT_VERSION))
            with _transaction(db):
                _write(db, Update(changes, contents.settings, contents.runs, contents.kept))
        # A journal left by an earlier file of this name would be played back into the new one.
        path.with_name(f"{path.name}-journal").unlink(missing_ok=True)


def is_in_use(path: Path) -> bool:
    """Whether another window has this file open."""
    if not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(path, timeout=0)) as db:
            db.execute("PRAGMA user_version")
    except _UNREADABLE as error:
        return _is_busy(error)
    return False


def _write(db: sqlite3.Connection, update: Update) -> None:
    for change in update.changes:
        _write_change(db, change)
    _write_settings(db, update.settings)
    saved_results.write_results(db, update.kept, update.runs)


def _write_settings(db: sqlite3.Connection, settings: Mapping[str, Any]) -> None:
    encoded = ((key, json.dumps(value)) for key, value in settings.items())
    db.executemany("INSERT OR REPLACE INTO settings VALUES (?, ?)", encoded)


def _write_change(db: sqlite3.Connection, change: Change) -> None:
    id, after = change.id, change.after
    meaning, reading = f"{_MEANING}{id}", f"{_READING}{id}"
    db.execute("DELETE FROM settings WHERE key IN (?, ?)", [meaning, reading])
    if after is None:
        db.execute("DELETE FROM rows WHERE dataset = ?", [id])
        db.execute("DELETE FROM datasets WHERE id = ?", [id])
        return
    sheet, names = after.sheet, list(after.sheet.columns)
    name = sheet.name.encode(errors="replace").decode()  # a file's name may not be valid text
    about = id, name, sheet.layout, json.dumps(names), sheet.simulated, after.parent
    db.execute("INSERT OR REPLACE INTO datasets VALUES (?, ?, ?, ?, ?, ?)", about)
    _write_settings(db, {meaning: sheet.meaning.said})
    if past := after.reading.model_dump(exclude_defaults=True):
        _write_settings(db, {reading: past})
    write_rows(db, change, after)


@contextmanager
def _transaction(db: sqlite3.Connection) -> Iterator[None]:
    db.execute("BEGIN IMMEDIATE")
    with db:
        yield


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise OSError(_reason(error)) from error


def _kind(error: Exception) -> str:
    """SQLite's name for an error, without its detail: IOERR for SQLITE_IOERR_WRITE."""
    name: str = getattr(error, "sqlite_errorname", "")
    kind, _, _detail = name.removeprefix("SQLITE_").partition("_")
    return kind


def _is_busy(error: Exception) -> bool:
    return _kind(error) in ("BUSY", "LOCKED")


def _reason(error: OSError | sqlite3.Error) -> str:
    if isinstance(error, OSError):
        return os_reason(error)
    reasons = {
        "FULL": "the disk is full",
        "READONLY": "it is read-only",
        "CANTOPEN": "its folder is read-only or gone",
        "IOERR": "the disk is full, faulty or unplugged",
    }
    return reasons.get(_kind(error), str(error))
