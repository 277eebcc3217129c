"""Most of these use characters that Unicode has not assigned, so that no real font has them."""

import warnings

import matplotlib as mpl
import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager

import rcompat as r
from rcompat._plots import fonts
from rcompat.factoextra import fviz_cluster, fviz_dist
from tests.plots.measuring import assert_legible

WIDE, NOWHERE = "\U00050001", "\U00050002"
PICTURES = {
    "tree": lambda x: r.plot(r.hclust(r.dist(x))),
    "ticks": lambda x: fviz_dist(r.dist(x)),
    "points": lambda x: fviz_cluster(r.pam(x, 2), repel=True),
}
each_picture = pytest.mark.parametrize("draw", PICTURES.values(), ids=PICTURES)


@pytest.fixture
def new_font(tmp_path, monkeypatch):
    """A font that matplotlib's list lacks, whose one glyph is three font sizes wide."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 700), (3000, 700), (3000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    glyphs = dict.fromkeys([".notdef", "wide"], pen.glyph())
    font = FontBuilder(1000, isTTF=True)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(WIDE): "wide"})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (3000, 0)))
    font.setupHorizontalHeader(ascent=760, descent=-240)
    font.setupNameTable({"familyName": tmp_path.name.replace("_", ""), "styleName": "Regular"})
    font.setupOS2(sTypoAscender=760, sTypoDescender=-240)
    font.setupPost()
    font.save(file := str(tmp_path / "wide.ttf"))
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [file])
    monkeypatch.setattr(font_manager.fontManager, "ttflist", [*font_manager.fontManager.ttflist])
    for remembered in (fonts._add_new_fonts, fonts._repertoires):
        remembered.cache_clear()
    yield
    for remembered in (fonts._add_new_fonts, fonts._repertoires):
        remembered.cache_clear()


def named(name):
    return r.data("USArrests").head(6).rename(index={"Alaska": name, "Arizona": f"a{name}"})


@each_picture
@pytest.mark.usefixtures("new_font")
def test_an_installed_font_supplies_the_glyphs(draw):
    settings = {name: mpl.rcParams[name][:] for name in ("font.family", "font.sans-serif")}
    with warnings.catch_warnings(action="error"):
        ax = draw(named(WIDE * 2))
        label = next(t for t in assert_legible(ax) if t.text == WIDE * 2)
    assert np.max(label.box.size) * 72 / ax.figure.dpi == pytest.approx(6 * label.size, rel=0.06)
    assert settings == {name: mpl.rcParams[name] for name in settings}


@each_picture
def test_without_a_font_one_warning_gives_the_remedy(draw):
    with warnings.catch_warnings(record=True, action="always") as caught:
        draw(named(NOWHERE)).figure.canvas.draw()
    assert [(each.category, each.filename) for each in caught] == [(r.PitfallWarning, __file__)]
    assert "fonts-noto-cjk" in str(caught[0].message)


def is_installed(characters):
    faces = [font_manager.get_font(file) for file in font_manager.findSystemFonts()]
    return all(any(face.get_char_index(ord(char)) for face in faces) for char in characters)


@pytest.mark.parametrize("name", ["北京", "とうきょう", "서울"])
def test_east_asian_names_on_this_machine(name):
    """They are drawn if the machine has a font for them, and warned of once if it has none."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        PICTURES["tree"](named(name)).figure.canvas.draw()  # matplotlib warns of a missing glyph
    assert [each.category for each in caught] == [r.PitfallWarning] * (not is_installed(name))
