"""Contrast as WCAG 2 defines it: 4.5 for text, and 3 for signs."""

import pytest

from gui.desktop import appearance, theme
from gui.desktop.palettes import with_soft_selection

pytestmark = pytest.mark.usefixtures("usual_look")


def contrast(*colours):
    def luminance(colour):
        red, green, blue = (
            part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
            for part in colour.getRgbF()[:3]
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue

    darker, lighter = sorted(map(luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("name", ["light", "dark"])
def test_every_ink_reads_on_its_ground(qapp, name):
    appearance.set_theme(name)
    palette = qapp.palette()
    for ground in (palette.window(), palette.base(), palette.button(), palette.midlight()):
        for ink in (palette.text(), palette.placeholderText(), palette.link()):
            assert contrast(ink.color(), ground.color()) >= 4.5
    for each in (palette, with_soft_selection(palette)):
        assert contrast(each.highlightedText().color(), each.highlight().color()) >= 4.5
    for level in theme.EDGES:
        assert contrast(palette.text().color(), theme.tint(level)) >= 4.5
        assert contrast(theme.ink(level), theme.tint(level)) >= 3
