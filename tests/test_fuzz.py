"""No input gives a traceback, a hang or a NaN: seeded mutations of the examples' bytes and values, and of expressions.

For a long run: `python tests/test_fuzz.py SECONDS [FIRST_SEED [SPEC...]]`. It saves each spec that fails.
"""

import copy
import json
import math
import random
import re
import signal
import sys
import tempfile
import time
import traceback
import warnings
from pathlib import Path

import pytest
import yaml

import assur
from assur.api import calculation_of, rendered, results_of
from assur.locales import LANGUAGES, Catalogue
from assur.spec.bundled import EXAMPLES
from assur.spec.evaluation import FUNCTIONS, evaluate
from assur.spec.schema import part, spec_schema
from assur.spec.units import METRE, SYMBOLS, Quantity, WrongValue
from spec_samples import GEARS, SLIDER_CRANK, edited, saved

SPECS = sorted(EXAMPLES.glob("*.yaml"))
# The searches take seconds each, so they are left to the long run.
QUICK = [spec for spec in SPECS if not re.search(r"^(optimise|sweep|solve|variants):", spec.read_text("utf-8"), re.M)]
NOT_A_NUMBER = re.compile(r"(?<![\w/+])(nan|inf)(?![\w/+])", re.IGNORECASE)

SCRAPS = [
    *"[]{}:,-#&*!|>'\"%@`?\\\t\n\r “”«»–°\u00a0\u2028\x00\x85",
    ": ",
    "- ",
    "&a ",
    "*a",
    "<<: ",
    "---\n",
    "!!",
    "? ",
]
NUMBERS = ["0", "1", "-1", "2", "3", "0.5", "90", "180", "360", "1e-9", "1e-6", "0.001", "1000", "1e6", "1e9", "1e300"]
FACTORS = [0, -1, 0.5, 2, 0.9, 1.1, 0.999999, 0.1, 10, 1e-3, 1e3, 1e-6, 1e6]
TERMS = [*NUMBERS, "r", "k", "pi", "1,5", "1e-320", "0x10", ".nan", "30º", "30⁰", "2²"]


def scrambled(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at, other = chance.randrange(len(content) + 1), chance.randrange(len(content) + 1)
        pieces = [b"", chance.choice(SCRAPS).encode(), chance.randbytes(1), content[other : other + 30]]
        content[at : at + chance.choice([0, 0, 1, 8])] = chance.choices(pieces, [3, 6, 1, 2])[0]
    if chance.random() < 0.15:
        encoding = chance.choice(["utf-16", "utf-16-be", "utf-32", "cp1251", "cp866"])
        return content.decode(errors="ignore").encode(encoding, "ignore")[: chance.choice([None, -1])]
    return bytes(content)


def expression(chance, depth=4):
    def inner():
        return expression(chance, depth - 1)

    forms = [
        lambda: chance.choice(TERMS),
        lambda: f"{chance.choice(NUMBERS)} {chance.choice(list(SYMBOLS))}{chance.choice(['', '^99', '^-99', '/s'])}",
        lambda: f"{inner()} {chance.choice(['+', '−', '*', '/', '^'])} {inner()}",
        lambda: f"({inner()})^{chance.choice(NUMBERS)}",
        lambda: f"{chance.choice(FUNCTIONS)}({', '.join(inner() for _ in range(chance.choice([1, 1, 2])))})",
        lambda: chance.choice(SCRAPS) + inner(),
    ]
    return chance.choices(forms, [3, 2, 4, 1, 3, 0.3] if depth else [3, 2, 0, 0, 0, 0])[0]()


def places(data, schema):
    for step in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, step, part(schema, step)
        if isinstance(data[step], dict | list):
            yield from places(data[step], part(schema, step))


def invented(schema, chance):
    """A value that the schema may take, often one at its limit."""
    limits = [str(schema[rule]) for rule in ("minimum", "maximum") if rule in schema]
    limits += [
        str(schema[rule] + by)
        for rule, by in (("exclusiveMinimum", 1e-6), ("exclusiveMaximum", -1e-6))
        if rule in schema
    ]
    words = [*schema.get("enum", ()), *schema.get("x-words", ()), *copy.deepcopy(schema.get("examples", ()))]
    numbers = chance.sample(NUMBERS, 3) if "x-unit" in schema else []
    return chance.choice([*limits, *words, *numbers] or ["true", "false"])


def mutated(content, chance):
    """Mostly still a spec, so that it gets as far as the report."""
    data = yaml.load(content, yaml.BaseLoader)
    for _ in range(chance.choice([1, 1, 2, 3])):
        found = [place for place in places(data, spec_schema()) if place[1] not in ("spec", "title")]
        numbers = [(holder, step, schema) for holder, step, schema in found if "x-unit" in schema]
        kind = chance.choices(["scale", "replace", "swap", "drop", "repeat", "add"], [5, 3, 2, 2, 1, 4])[0]
        if kind == "add":
            found = [place for place in found if isinstance(place[0][place[1]], dict) and "properties" in place[2]]
        holder, step, schema = chance.choice((numbers if kind == "scale" else []) or found or [({0: {}}, 0, {})])
        if kind == "scale" and isinstance(holder[step], str):
            holder[step] = f"({holder[step]}) * {chance.choice(FACTORS)}"
        elif kind == "swap":
            other, at, _ = chance.choice([place for place in found if place[2] == schema] or [(holder, step, schema)])
            holder[step], other[at] = copy.deepcopy(other[at]), copy.deepcopy(holder[step])
        elif kind == "drop":
            del holder[step]
        elif kind == "repeat" and isinstance(holder, list):
            holder.insert(step, copy.deepcopy(holder[step]))
        elif kind == "repeat":
            holder[f"{step}2"] = copy.deepcopy(holder[step])
        elif kind == "add" and schema:
            key = chance.choice(list(schema["properties"]))
            holder[step][key] = invented(part(schema, key), chance)
        else:
            holder[step] = invented(schema, chance)
    text = yaml.safe_dump(data, allow_unicode=True, sort_keys=False, default_flow_style=None)
    return re.sub(r"'(true|false)'", r"\1", text).encode()


def outcome(path, formats=("json", "html")):
    """How far the spec gets. Anything but a refusal in sentences or finite results is raised."""
    try:
        task = assur.load(path)
        if not formats:
            return "read"
        calculation = calculation_of(task)
        files = rendered(calculation, formats).contents
    except assur.SpecError as error:
        said = [problem.message for problem in (*error.problems, *error.warnings)]
        assert error.problems
        assert not [line for line in said if NOT_A_NUMBER.search(re.sub("`.*?`", "", line))]
        return "refused"
    json.loads(b"".join(files["json"]["results.json"]), parse_constant=lambda name: pytest.fail(name))
    results = results_of(calculation)
    page = re.sub(r"<(script|style)\b.*?</\1>", "", b"".join(files["html"]["report.html"]).decode(), flags=re.S)
    for text in (page, *(remark.message for remark in (*results.checks, *results.warnings))):
        found = NOT_A_NUMBER.search(text) or re.search(r'\bd="[^"]*(nan|inf)', text)
        assert not found, text[max(0, found.start() - 150) : found.end() + 50]
    return "reported"


def test_scrambled_files_are_read_or_refused(tmp_path):
    path, outcomes = tmp_path / "task.yaml", set()
    for seed in range(200):
        chance = random.Random(seed)
        path.write_bytes(scrambled(chance.choice(SPECS).read_bytes(), chance))
        outcomes.add(outcome(path, ()))
    assert outcomes == {"read", "refused"}


def value_or_sentence(chance):
    try:
        assert math.isfinite(evaluate(expression(chance), {"r": METRE, "k": Quantity(0.0)}).value)
    except WrongValue as wrong:
        assert "; " in Catalogue(chance.choice(LANGUAGES)).plain(wrong.reason)
        return "sentence"
    return "value"


def test_expressions_give_a_finite_value_or_a_sentence():
    assert {value_or_sentence(random.Random(seed)) for seed in range(2000)} == {"value", "sentence"}


def test_mutated_examples_are_reported_or_refused(tmp_path):
    path, outcomes = tmp_path / "task.yaml", set()
    for seed, spec in enumerate(QUICK):
        path.write_bytes(mutated(spec.read_bytes(), random.Random(seed)))
        outcomes.add(outcome(path))
    assert outcomes == {"reported", "refused"}


WELDED = edited(SLIDER_CRANK, "[B], slides: {along: frame}", "[B], slides: {along: rod}")
LOOSE = edited(
    SLIDER_CRANK, "  sketch", "".join(f"    l{n}: {{points: [X, P{n}], length: 9}}\n" for n in range(40)) + "  sketch"
)
CREEPING = """\
  output: {link: slider}
  loads: {work: {link: slider, resistance: 900}}
flywheel:
  inertia: 3
  motor: {curve: kloss, breakdown_torque: 20, breakdown_slip: 0.3, no_load_speed: 1200, ratio: 1e-8}
"""
CHAINED = "parameters:\n" + "".join(f"  a{n}: a{n + 1} + 0\n" for n in range(400)) + "  a400: 50\n"
CHAINED += "sweep: {vary: {a400: {from: 40, to: 50, step: 10}}, measure: max(B.x)}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (WELDED, "refused"),
        (LOOSE, "refused"),
        (edited(SLIDER_CRANK, "speed: 60", "speed: 1e-9"), "refused"),
        (edited(SLIDER_CRANK, "speed: 60}", "speed: 1e9}\n  output: {link: slider}"), "refused"),
        (edited(SLIDER_CRANK, "length: 50", "length: a0") + CHAINED, "reported"),
        (edited(GEARS, "]}", "], pressure_angle: 1e-9}"), "refused"),
        (edited(SLIDER_CRANK, "60}", "60, start: dead_centre}") + CREEPING, "refused"),
    ],
    ids=[
        "joined twice",
        "loose on one pin",
        "slow",
        "fast",
        "chained parameters",
        "flat rack",
        "no gearing to speak of",
    ],
)
def test_kinds_of_spec_that_long_runs_have_found_hard(tmp_path, text, expected):
    assert outcome(saved(tmp_path, text)) == expected


def long_run(seconds, seed, specs):
    def hang(*_):
        raise TimeoutError("over 20 s of CPU time")

    signal.signal(signal.SIGPROF, hang)
    warnings.simplefilter("error", RuntimeWarning)
    folder, counts = Path(tempfile.mkdtemp(prefix="assur-fuzz-")), {}
    while time.process_time() < seconds:
        chance, seed = random.Random(seed), seed + 1
        spec, path = chance.choice(specs), folder / f"{seed}.yaml"
        signal.setitimer(signal.ITIMER_PROF, 20)
        try:
            path.write_bytes((mutated if seed % 3 else scrambled)(spec.read_bytes(), chance))
            results = [outcome(path), *(value_or_sentence(chance) for _ in range(10))]
            path.unlink()
        except Exception as error:
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if "pipeline" in frame.filename]
            where = " < ".join(f"{frame.filename.rpartition('assur/')[2]}:{frame.lineno}" for frame in frames[:-4:-1])
            print(path, spec.stem, where, repr(error)[:400], flush=True)
            results = ["failed"]
        for result in results:
            counts[result] = counts.get(result, 0) + 1
    print(counts)
    return int("failed" in counts)


if __name__ == "__main__":
    seconds, seed = [*map(int, sys.argv[1:3]), 0][:2]
    sys.exit(long_run(seconds, seed, [Path(name) for name in sys.argv[3:]] or SPECS))
