"""report.html in a real browser. Positions are read from where the browser has put the shapes."""

import cmath
import json
import math
import shutil
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import assur
from spec_samples import edited
from test_linkage_kinds import BOOM, ROLLER, SINGLE

CHROMIUM = shutil.which("chromium")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs chromium on the PATH")

SPECS = Path(__file__).parents[1] / "specs"
MARKUP = "</script><b>"
LIFT = "[{rise: 20, angle: 120, law: harmonic, pressure_angle: 35}, {fall: 20, angle: 120, law: harmonic}]"
TEXTS = {
    "shaper": (SPECS / "shaper.yaml").read_text(encoding="utf-8"),
    "engine": (SPECS / "engine.yaml").read_text(encoding="utf-8") + "report: {language: uk, style: gost}\n",
    "boom": edited(
        BOOM,
        "loads: {",
        "loads: {stay: {link: boom, at: T, spring: {anchor: [900, -300], stiffness: 1, free_length: 9}}, ",
    ),
    "roller": ROLLER,
    "single": SINGLE,
    "gears": f"""\
spec: 1
gear_pairs:
  "{MARKUP}": {{module: 4, teeth: [13, 28], shift: [0.4, 0.1]}}
  ring: {{type: internal, module: 3, teeth: [20, 56], shift: [0.3, 0.7]}}
  rack: {{type: rack, module: 5, teeth: 20}}
""",
    "cams": f"""\
spec: 1
cams:
  knife: {{follower: knife, offset: 5, rotation: cw, phases: {LIFT}}}
  arm: {{arm: 100, phases: {LIFT}}}
  flap: {{follower: flat, arm: 80, centre_distance: 100, profile: {{radius: 40, eccentricity: 12}}}}
  drum: {{form: cylindrical, rotation: cw, phases: {LIFT}}}
""",
}

# Points of an element on the screen, with y up.
HELPERS = """
window.onScreen = (shape, x, y) => {
  const point = new DOMPoint(x, y).matrixTransform(shape.getScreenCTM());
  return [point.x, -point.y];
};
window.centre = (circle) => onScreen(circle, circle.cx.baseVal.value, circle.cy.baseVal.value);
window.radius = (circle) => circle.r.baseVal.value * Math.hypot(circle.getScreenCTM().a, circle.getScreenCTM().b);
window.corners = (shape) => (shape.getAttribute("d") ?? shape.getAttribute("points")).match(/-?[\\d.]+(e-\\d+)?/g)
  .flatMap((x, i, all) => (i % 2 ? [] : [onScreen(shape, x, all[i + 1])]));
"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("screen")


@pytest.fixture
def opened(browser, folder):
    """Gives a report's page and its results. No page may complain, or ask for anything but its own file."""
    pages, faults = [], []

    def open_report(name, width=1280, **options):
        if not (folder / name).exists():
            (folder / f"{name}.yaml").write_text(TEXTS[name], encoding="utf-8")
            assur.build(folder / f"{name}.yaml", folder, formats=["json", "html"])
        address = (folder / name / "report.html").as_uri()
        page = browser.new_page(viewport={"width": width, "height": 800}, **{"reduced_motion": "reduce"} | options)
        pages.append(page)
        page.on("console", lambda said: faults.append(said.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda asked: asked.url.startswith((address, "data:")) or faults.append(asked.url))
        page.add_init_script(HELPERS)
        page.goto(address)
        return page, json.loads((folder / name / "results.json").read_text(encoding="utf-8"))

    open_report.faults = faults
    yield open_report
    for page in pages:
        page.close()
    assert faults == []


def slide(player, step):
    player.locator("input").evaluate("(s, to) => { s.value = to; s.dispatchEvent(new Event('input')); }", step)


def points(shapes, reader):
    return [np.array(found, float).reshape(-1, 2) @ [1, 1j] for found in shapes.evaluate_all(f"s => s.map({reader})")]


def centres(player, selector):
    return np.concatenate(points(player.locator(f".stage {selector}"), "centre"))


def readouts(player):
    written = player.locator("dd").all_text_contents()
    return [float(text.split()[0].rstrip("°").replace("−", "-").replace(",", ".")) for text in written]


def distance(polygon, point):
    sides, rays = np.diff(polygon), point - polygon[:-1]
    part = np.clip((rays * sides.conj()).real / np.maximum(np.abs(sides) ** 2, 1e-12), 0, 1)
    return np.abs(rays - part * sides).min()


def drawn_in_metres(player, places):
    """A function from the screen to metres, found by fitting the box round the pins to that round `places`."""
    pins = centres(player, "circle[r='1.1']")
    lows = [complex(own.real.min(), own.imag.min()) for own in (pins, places)]
    scale = (np.ptp(places.real) + np.ptp(places.imag)) / (np.ptp(pins.real) + np.ptp(pins.imag))
    return lambda shown: lows[1] + (shown - lows[0]) * scale


def places_at(results, names, position):
    found = results["kinematics"]["points"]
    return np.array([complex(found[name]["x"][position], found[name]["y"][position]) for name in names])


@pytest.mark.parametrize(
    ("name", "pins", "steps"), [("shaper", "OCADE", 30), ("engine", "OABDF", 30), ("boom", "OCB", 120)]
)
def test_the_pins_stand_where_the_results_put_them(opened, name, pins, steps):
    page, results = opened(name)
    player, count = page.locator(".player").first, len(results["kinematics"]["turned"])
    metres = drawn_in_metres(player, places_at(results, pins, 0))
    for position in (1, count // 2, count - 1):
        slide(player, position * steps)
        gaps = np.abs(metres(centres(player, "circle[r='1.1']"))[:, None] - places_at(results, pins, position))
        assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 3e-4
    if name == "engine":
        assert readouts(player)[0] == 690
        velocity = results["kinematics"]["links"]["right_piston"]["sliding_velocity"][23]
        assert player.locator("dd").nth(3).text_content() == f"{velocity:.3f}\u00a0м/с".replace(".", ",").replace(
            "-", "−"
        )
    if name == "boom":
        spring = metres(points(player.locator(".tie"), "corners")[0])
        assert spring[[0, -1]] == approx([places_at(results, "T", 3)[0], 0.9 - 0.3j], abs=1e-3)
        barrel = metres(points(player.locator(".stage path[fill='#ececec']"), "corners")[0])
        assert distance(places_at(results, "CB", 3), barrel.mean()) < 1e-3


def test_the_circles_of_a_higher_pair_keep_touching(opened):
    player = opened("roller")[0].locator(".player")
    for step in (0, 100, 250):
        slide(player, step)
        cam, roller = centres(player, "circle[stroke-width='0.5']")
        radii = player.locator("circle[stroke-width='0.5']").evaluate_all("s => s.map(radius)")
        assert abs(cam - roller) == approx(sum(radii), abs=0.2)


def test_a_single_position_has_no_animation(opened):
    assert opened("single")[0].locator(".animation, .cursor").count() == 0


def test_cursors_readouts_keys_navigation_and_the_player_at_hand(opened):
    page, results = opened("shaper")
    linkage, ram = page.locator(".player").first, results["kinematics"]["links"]["ram"]
    linkage.locator("input").focus()
    for key in ("End", "Home", *["PageUp"] * 4, *["ArrowRight"] * 6):
        page.keyboard.press(key)
    turned, _, s, v, a = readouts(linkage)
    assert (turned, s) == approx((150, 1000 * (ram["s"][5] - ram["s"][0])), abs=0.051)
    assert (v, a) == approx((ram["sliding_velocity"][5], ram["sliding_acceleration"][5]), abs=0.0051)

    slide(page.locator(".player").last, 60)
    under_cursors = page.evaluate("""() => [...document.querySelectorAll("figure:has(.cursor)")].map((figure) => {
      const middle = (shape) => { const box = shape.getBoundingClientRect(); return box.x + box.width / 2; };
      const x = middle(figure.querySelector(".cursor")), texts = [...figure.querySelectorAll("text")];
      return texts.filter((text) => Math.abs(middle(text) - x) < 1).map((text) => text.textContent);
    })""")
    # The tick under each cursor: the linkage's diagrams come first, and then the cam's three.
    # The chords' axis is numbered by positions, and 150° is position 5.
    assert len(under_cursors) >= 7
    assert all({"150", "5"} & set(ticks) for ticks in under_cursors[:-3]) and all(
        "60" in ticks for ticks in under_cursors[-3:]
    )

    page.get_by_role("link", name="Forces over the cycle").click()
    page.wait_for_selector("nav [aria-current]:has-text('Forces over the cycle')")
    assert page.locator("nav [aria-current]").count() == 1
    height = page.evaluate("document.documentElement.scrollHeight")
    diagram = page.locator(".scrubbed").nth(3)
    diagram.scroll_into_view_if_needed()
    page.wait_for_selector(".docked")
    box, slider = diagram.bounding_box(), linkage.locator("input").bounding_box()
    assert 0 < slider["y"] < 800 - slider["height"] and slider["x"] + slider["width"] < box["x"]
    assert page.evaluate("document.documentElement.scrollHeight") == height
    page.mouse.click(box["x"] + box["width"] / 4, box["y"] + box["height"] / 2)
    assert readouts(linkage)[0] == approx(90, abs=1)

    page.emulate_media(media="print")
    assert page.locator(".player:visible, .cursor:visible").count() == 0
    assert page.locator("nav").evaluate("nav => getComputedStyle(nav).position") == "static"


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_it_starts_by_itself_unless_motion_is_to_be_reduced(opened, motion):
    page, _ = opened("roller", reduced_motion=motion)
    button, frames = (
        page.locator(".player button"),
        "async () => { for (let i = 0; i < 6; i++) await new Promise(requestAnimationFrame); }",
    )
    page.locator(".player").scroll_into_view_if_needed()
    page.evaluate(frames)
    if motion == "reduce":
        assert (button.get_attribute("aria-label"), page.input_value("input")) == ("Play", "0")
        button.press("Enter")
    page.wait_for_selector("input:not([aria-valuetext='0°'])")
    assert button.get_attribute("aria-label") == "Pause"
    button.press("Space")
    stopped = page.input_value("input")
    page.evaluate(frames)
    assert (button.get_attribute("aria-label"), page.input_value("input")) == ("Play", stopped)


def test_teeth_touch_at_the_marked_points_for_as_long_as_the_contact_ratio_says(opened):
    page, results = opened("gears")
    assert MARKUP in page.locator(".player .name").first.text_content()
    for player, pair in zip(page.locator(".player").all(), results["gear_pairs"].values(), strict=True):
        for step in (0, 25, 90):
            slide(player, step)
            bodies = points(player.locator(".stage [data-part] path"), "corners")
            contacts = centres(player, "[visibility=visible] circle")
            assert len(bodies) == 2 and contacts.size == readouts(player)[2] == 1 + (
                step / 100 < pair["contact_ratio"] - 1
            )
            assert max(distance(body, point) for body in bodies for point in contacts) < 0.5  # px
    assert readouts(player)[:2] == approx([0.9 * 360 / 20, 0.9 * 5 * math.pi], abs=0.01)


def test_followers_ride_on_their_cams(opened):
    knife, arm, flap, drum = opened("cams")[0].locator(".player").all()
    for angle in (0, 40, 170, 300):
        for player in (knife, arm, flap, drum):
            slide(player, angle)
            contact = centres(player, "circle[r='0.8']")[0]
            assert distance(points(player.locator(".stage path[fill='#ececec']"), "corners")[0], contact) < 0.3  # px
            if player in (arm, drum):
                roller = player.locator(".stage circle[stroke-width='0.5']")
                radius = roller.evaluate("c => radius(c)")
                assert abs(points(roller, "centre")[0][0] - contact) == approx(radius, abs=0.3)
            else:
                tip = "path[stroke-width='0.9']" if player is flap else "[data-part] path[fill='#ffffff']"
                assert distance(points(player.locator(f".stage {tip}"), "corners")[0], contact) < 0.3
        lift = 10 * (1 - math.cos(math.pi * min(angle, 240) / 120))
        assert [readouts(player)[1] for player in (knife, arm, drum)] == approx([lift] * 3, abs=0.006)
        # The face is tangent to the disc, whose centre starts 12 mm below the axis, and passes through the pivot.
        from_pivot = -12j * cmath.rect(1, math.radians(angle)) - 100
        start, end = points(flap.locator(".stage path[stroke-width='0.9']"), "corners")[0]
        slope = math.asin(40 / abs(from_pivot)) - cmath.phase(-from_pivot)
        assert -cmath.phase(end - start) == approx(slope, abs=1e-3)


@pytest.mark.parametrize("scripts", [True, False])
def test_on_a_phone_with_and_without_scripts(opened, scripts):
    page, _ = opened("engine", width=340, java_script_enabled=scripts)
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    assert page.locator("nav").bounding_box()["y"] > 400
    assert page.locator("button:visible, input:visible").count() == 2 * scripts
    assert page.locator("figure > svg:visible").count() == page.locator("figure").count() > 10
    if scripts:
        page.locator(".scrubbed").last.scroll_into_view_if_needed()
        dock = page.wait_for_selector(".docked").bounding_box()
        assert (dock["x"], dock["width"], dock["y"] + dock["height"]) == approx((0, 340, 800)) and dock["height"] < 200


def test_no_script_but_its_own_may_run(opened):
    page, _ = opened("single")
    with page.expect_console_message():
        page.evaluate("() => { document.body.appendChild(document.createElement('script')).text = 'window.ran = 1'; }")
    assert page.evaluate("window.ran") is None
    assert "Content Security Policy" in opened.faults.pop()
