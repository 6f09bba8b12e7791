from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from core.vocabulary.figures import Figure, series
from gui.drawing import pictures
from tests.support.odd_text import figures_with, odd
from tests.support.reports import small_project


def blue_dots(picture):
    """How much of a picture has the colour of its first series."""
    image = picture.image(96)
    blue, _, red, _ = np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4).T
    return int(((blue > 150) & (red < 60)).sum())


def test_a_figure_saves_at_its_size_on_white(qapp, tmp_path):
    picture = pictures.draw(small_project().runs["size"].result.figures[0], 85, 60)
    for ending in pictures.FORMATS:
        picture.save(tmp_path / f"f.{ending}", dpi=600)
    image = QImage(str(tmp_path / "f.png"))
    assert image.width() == pytest.approx(85 / 25.4 * 600, abs=3)
    assert image.pixelColor(2, 2).name() == "#ffffff"
    assert 'width="85mm"' in (tmp_path / "f.svg").read_text(encoding="utf-8")
    page = pypdf.PdfReader(tmp_path / "f.pdf").pages[0]
    assert float(page.mediabox.width) == pytest.approx(85 / 25.4 * 72, abs=1)
    assert "Estimate" in page.extract_text()


@pytest.mark.parametrize("place", range(3))
def test_a_figure_is_drawn_as_if_they_were_not_there(qapp, tmp_path, place):
    picture, plain = (pictures.draw(figures_with(name)[place], 130) for name in (odd, str))
    assert picture.image(96) == plain.image(96)
    picture.save(tmp_path / "f.svg")
    assert ElementTree.parse(tmp_path / "f.svg").getroot().tag.endswith("svg")


def test_a_very_long_curve_is_not_left_out(qapp):
    def curve(points):
        x = np.linspace(0, 40, points)
        return Figure("k", "", "x", "y", (series("line", "", x, np.sin(x)),))

    short, long = (blue_dots(pictures.draw(curve(points), 150)) for points in (1000, 34_000))
    assert long == pytest.approx(short, rel=0.05)
    assert short > 1000


def test_a_figure_without_values_says_so(qapp):
    gaps = Figure("k", "", "x", "y", (series("points", "", [1, 2], [None, 0]),), log_y=True)
    assert "no values to draw" in pictures.draw(gaps, 150).svg
    assert "no values to draw" not in pictures.draw(replace(gaps, log_y=False), 150).svg


def test_drawing_a_figure_leaves_an_open_menu_open(user):
    """A report's figures are drawn in the background, while the user goes on working."""
    bar = user.window.menuBar()
    user.click_on(bar, bar.actionGeometry(bar.actions()[0]).center())
    menu = QApplication.activePopupWidget()
    pictures.draw(Figure("f", "Frogs", "x", "y", (series("line", "", [0, 1], [1, 2]),)), 80, 60)
    assert menu.isVisible()
    user.press("Esc")
