"""An open project. Every change is on the disk before it is in memory."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any, Self

from core.basics import folders, words
from core.basics.errors import StorageError, os_reason
from core.data.tables.layouts import LINK
from core.data.tables.tidy import printable
from core.project.disk import backups
from core.project.disk.store import FORMAT_VERSION, Store, Update, WriteError, is_in_use, write_file
from core.project.memory.contents import Contents, DataSet, settings_of
from core.project.memory.edits import AddDataSet, Change, Edit
from core.project.memory.kept import Kept, Run
from core.project.memory.steps import Step, taken, with_changes
from core.project.migrating import brought_forward
from core.project.upgrading import Upgrade
from core.vocabulary.sheet import Sheet

MOST_UNDO_STEPS = 500


class Project:
    """Use `new` or `open`. `notices` gathers what the user must be told about the file."""

    def __init__(self, store: Store, contents: Contents) -> None:
        self._store = store
        self.contents = contents
        self.notices: list[str] = []
        self.undo_steps: list[Step] = []
        self.redo_steps: list[Step] = []
        self.unsaved_runs: set[str] = set()
        self.unreadable: list[str] = []
        """The keys of the saved results that could not be read."""
        self.original: Path | None = None
        """If opening changed the file's format, the copy of it as it was."""
        self._edited = False

    @classmethod
    def new(cls, title: str = "Untitled", contents: Contents | None = None) -> Self:
        """A project without a name. It has a file all the same, in the user's data folder."""
        contents = contents or Contents()
        return cls(_unnamed_store(title, contents), contents)

    @classmethod
    def open(cls, path: Path) -> Self:
        """Open a file. One that cannot be written to, or is a backup, opens as an unnamed copy."""
        store = Store(path.absolute())
        try:
            return cls._read(store)
        except BaseException:
            store.close()
            raise

    @classmethod
    def _read(cls, store: Store) -> Self:
        path, (contents, unreadable) = store.path, store.read()
        upgraded = brought_forward(contents, store)
        if store.writable and not backups.is_backup(path):
            project = cls(store, contents)
            if upgraded:
                project._take(upgraded)
            elif not (unreadable or backups.backups_of(path)):
                project._back_up()
        else:
            store.close()
            project = cls.new(f"Copy of {path.stem}", upgraded.contents if upgraded else contents)
            why = "is a backup" if store.writable else "is read-only, or its disk is full"
            project.notices.append(
                f"{path} {why}, so you are working in a copy. Use File > Save as to give it a "
                "place."
            )
        if upgraded:
            project.notices += upgraded.notices
        project.unreadable = unreadable
        if unreadable:
            project.notices.append(
                f"{words.count(len(unreadable), 'saved result')} could not be read, and must be "
                "run again. The file may be damaged, so look over the data too."
            )
        return project

    def _take(self, upgraded: Upgrade) -> None:
        """Store an upgrade, once there is a copy of the file as it was."""
        if self._store.version < FORMAT_VERSION:
            self.original = backups.keep_original(self._store)
        self._back_up()
        try:
            self._commit(upgraded.update, upgraded.contents)
        except StorageError as error:
            raise StorageError(
                f"{self.path.name} is from an earlier version, and cannot be brought up to date, "
                f"because {error.__cause__}. It was not changed. Make room on the disk, or copy it "
                "to another, and open it again."
            ) from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def path(self) -> Path:
        return self._store.path

    @property
    def is_named(self) -> bool:
        return self.path.parent != folders.unnamed_projects().absolute()

    @property
    def title(self) -> str:
        """The file's name, without the date that tells unnamed projects apart."""
        if self.is_named:
            return self.path.stem
        return re.sub(r" \d{4}-\d\d-\d\d [\d. ()]+$", "", self.path.stem)

    @property
    def is_empty(self) -> bool:
        return not (self.contents.datasets or self.contents.results or self.notes or self._edited)

    @property
    def notes(self) -> str:
        return str(self.contents.settings.get("notes", ""))

    def next_id(self) -> int:
        """An id that no data set has, and that no result, link or setting refers to."""
        asked: list[Run | Kept] = [*self.contents.runs.values(), *self.contents.kept.values()]
        cited = [id for result in asked for id in result.request.data.values()]
        id = max([0, *self.contents.datasets, *cited, *_linked_ids(self.contents)]) + 1
        while any(self.contents.settings.get(key) for key in settings_of(id)):
            id += 1
        return id

    def add(self, sheet: Sheet, parent: int | None = None) -> int:
        """Add a data set, and return its id."""
        dataset = DataSet.new(self.next_id(), sheet, parent)
        self.edit(f"add {sheet.name}", [AddDataSet(dataset)])
        return dataset.id

    def edit(self, label: str, edits: Sequence[Edit]) -> list[Change]:
        """Make edits as one step. If they cannot be stored, nothing changes."""
        return self.take(Step(label, edits))

    def take(self, step: Step) -> list[Change]:
        """Change data sets and results as one step. If it cannot be stored, nothing changes."""
        last = self.undo_steps[-1].joins if self.undo_steps and not self.redo_steps else ""
        changes = self._apply(step, [] if step.joins and step.joins == last else self.undo_steps)
        del self.undo_steps[:-MOST_UNDO_STEPS]
        self.redo_steps.clear()
        return changes

    def follow(
        self,
        edits: Sequence[Edit],
        runs: Mapping[str, Run | None] | None = None,
        *,
        kept: Mapping[str, Kept] | None = None,
    ) -> list[Change]:
        """Rewrite what follows from the rest. That is not the user's step, and is not undone."""
        return self._apply(Step("", edits, kept=kept or {}, runs=runs or {}), [])

    def undo(self) -> list[Change]:
        """Take back the last step."""
        return self._replay(self.undo_steps, self.redo_steps)

    def redo(self) -> list[Change]:
        """Repeat the last step that was taken back."""
        return self._replay(self.redo_steps, self.undo_steps)

    def _replay(self, source: list[Step], record: list[Step]) -> list[Change]:
        if not source:
            return []
        changes = self._apply(source[-1], record)
        source.pop()
        return changes

    def _apply(self, step: Step, record: list[Step]) -> list[Change]:
        after, changes, inverse = taken(self.contents, step)
        self._commit(Update(changes, runs=step.runs, kept=step.kept), after)
        record.append(inverse)
        self._edited = True
        return changes

    def set_setting(self, key: str, value: Any) -> None:
        """Store anything that JSON can hold."""
        if self.contents.settings.get(key) != value:
            after = replace(self.contents, settings={**self.contents.settings, key: value})
            self._commit(Update(settings={key: value}), after)
            if key == "notes":
                self._edited = True

    def set_run(self, key: str, run: Run | None, save: bool = True) -> None:
        """Make a run the result with this key, or with None remove that result.

        Without `save` it lasts until closing.
        """
        kept = {}
        if save and (earlier := self.contents.kept.get(key)):
            kept[key] = replace(earlier, request=run.request) if run else None
        after = replace(
            self.contents,
            runs=with_changes(self.contents.runs, {key: run}),
            kept=with_changes(self.contents.kept, kept),
        )
        if save:
            self._commit(Update(runs={key: run}, kept=kept), after)
            self.unsaved_runs.discard(key)
        else:
            self.contents = after
            self.unsaved_runs.add(key)

    def answer(self, key: str, run: Run) -> None:
        """Store a result's latest answer. The result may by now ask for something else."""
        after = replace(self.contents, runs={**self.contents.runs, key: run})
        self._commit(Update(runs={key: run}), after)

    def _commit(self, update: Update, after: Contents) -> None:
        try:
            self._store.write(update)
        except WriteError as error:
            failure = f"{self.path} can no longer be written, because {error}."
            try:
                rescue = _unnamed_store(f"Rescued {self.path.stem}", self._to_save(after))
            except StorageError:
                raise StorageError(
                    f"{failure} The last change was not made; everything before it is safe. Make "
                    "room on the disk, or use File > Save as to move to another, and try again."
                ) from error
            self._switch_to(rescue)
            self.notices.append(
                f"{failure} Nothing is lost: your work, with this change, goes on in {self.path}. "
                "Use File > Save as to give it a place."
            )
        self.contents = after

    def _to_save(self, contents: Contents) -> Contents:
        runs = {key: run for key, run in contents.runs.items() if key not in self.unsaved_runs}
        return replace(contents, runs=runs)

    def _switch_to(self, store: Store) -> None:
        self._store.close()
        self._store = store

    def save_copy(self, path: Path) -> None:
        """Write the whole project to another file, and go on working in this one."""
        if self.is_own_file(path):
            raise StorageError(f"{path.name} is the open project itself. Choose another name.")
        save_as_new(path, self._to_save(self.contents))

    def save_as(self, path: Path) -> None:
        """Go on working in another file. An unnamed project's own file is then removed."""
        if self.is_own_file(path):
            return
        old, was_named = self.path, self.is_named
        save_as_new(path, self._to_save(self.contents))
        self._switch_to(Store(path.absolute()))
        if not was_named:
            with suppress(OSError):
                old.unlink()
        self._back_up()

    def is_own_file(self, path: Path) -> bool:
        """Whether a path leads to the open file."""
        try:
            return path.samefile(self.path)
        except OSError:
            return False

    def back_up_if_edited(self) -> None:
        """Make a backup, unless the data are as they were at the last one."""
        if self._edited:
            self._back_up()

    def _back_up(self) -> None:
        try:
            backups.back_up(self._store)
            self._edited = False
        except StorageError as error:
            self.notices.append(f"{error} The project itself is saved.")

    def close(self) -> None:
        """Release the file. An unnamed project that never held anything leaves none."""
        unwanted = not self.is_named and self.is_empty
        if self._edited or not (unwanted or self.unreadable or backups.backups_of(self.path)):
            self._back_up()
        self._store.close()
        if unwanted:
            with suppress(OSError):
                self.path.unlink()


def _linked_ids(contents: Contents) -> list[int]:
    """The data sets whose animals linked rates are of."""
    sheets = (dataset.sheet for dataset in contents.datasets.values())
    records = " ".join(cell for sheet in sheets for cell in sheet.columns.get(LINK, ()))
    return [int(id) for id in re.findall(r'"histories": (\d{1,9})', records)]


def save_as_new(path: Path, contents: Contents) -> None:
    """Write a project file, unless a window has the one that is there open."""
    if is_in_use(path):
        raise StorageError(f"{path.name} is open in another Pondwise window. Choose another name.")
    write_file(path, contents)


def _claimed_path(folder: Path, title: str) -> Path:
    """A new, empty file, which holds its name against another window."""
    stem = f"{printable(title)[:60]} {datetime.now():%Y-%m-%d %H.%M}"
    stem = re.sub(r'[\\/:*?"<>|]', "", stem)
    for copy in range(1, 10_000):
        path = folder / (f"{stem}.pond" if copy == 1 else f"{stem} ({copy}).pond")
        with suppress(FileExistsError):
            path.touch(exist_ok=False)
            break
    return path


def _unnamed_store(title: str, contents: Contents) -> Store:
    folder = folders.unnamed_projects().absolute()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path = _claimed_path(folder, title)
    except OSError as error:
        raise StorageError(
            f"No project can be made in {folder}, because {os_reason(error)}."
        ) from None
    try:
        write_file(path, contents)
    except StorageError:
        path.unlink(missing_ok=True)
        raise
    return Store(path)
