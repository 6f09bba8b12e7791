"""What a page was last asked for, kept among the project's settings."""

from dataclasses import asdict, replace
from typing import Any

from core.data.study.narrowing import NarrowSettings
from core.project.memory.contents import Request
from core.vocabulary.analysis import Analysis
from gui.state.workspace import Workspace

READING_OPTIONS = {
    *NarrowSettings.model_fields,
    *("intervals", "interval_years"),
    *("time_zone", "longest_hours", "earliest_minutes", "fewest_temperatures"),
}
"""The options that say how to read the data."""


class RequestMemory:
    """Pages of one `family` share their choice of data, and the options that say how to read them.

    `key` is that of the page's result, and `family` names the setting that they share.
    """

    def __init__(
        self, workspace: Workspace, analysis: Analysis[Any], *, key: str, family: str
    ) -> None:
        self._workspace, self._analysis = workspace, analysis
        self._setting, self._family = f"panel/{key}", family
        self._shared = READING_OPTIONS & set(analysis.settings.model_fields)

    @property
    def is_blank(self) -> bool:
        """Whether the page has yet to be asked for anything."""
        return not self._workspace.setting(self._setting, {})

    def stored(self, setting: str) -> Request:
        """The request that one of the project's settings holds, as far as it holds one."""
        saved = self._workspace.setting(setting, {})
        parts = asdict(Request(self._analysis.name))
        for name, usual in parts.items():
            if type(saved.get(name)) is type(usual):
                parts[name] = saved[name]
        return Request(**parts)

    def recall(self) -> Request:
        """The page's last request, with what its family has chosen since."""
        request = self.stored(self._setting)
        if not self._workspace.setting(self._family, {}):
            return request
        family = self.stored(self._family)
        data = {role: id for role, id in family.data.items() if role in self._analysis.roles}
        options = self._with_shared(request.options, source=family.options)
        return replace(request, data=data or request.data, options=options)

    def remember(self, request: Request) -> None:
        """Keep a request for the page, and its shared part for the family."""
        self._workspace.remember(self._setting, asdict(request))
        if self._family:
            options = self._with_shared(self.stored(self._family).options, source=request.options)
            self._workspace.remember(self._family, {"data": request.data, "options": options})

    def _with_shared(self, options: dict[str, Any], source: dict[str, Any]) -> dict[str, Any]:
        unshared = {name: value for name, value in options.items() if name not in self._shared}
        return unshared | {name: value for name, value in source.items() if name in self._shared}
