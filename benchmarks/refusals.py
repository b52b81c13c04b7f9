"""What it costs to refuse a spec that is past a limit, or is made to be slow just within one.

    python benchmarks/refusals.py [PART_OF_A_NAME]

Each is a whole `assur check` process. It exits with 1 unless all end with status 2 and a message, in under 2 s of CPU
time and 200 MB. Peak memory is read with `os.wait4`, so it needs Linux or macOS.
"""

from __future__ import annotations

import compileall
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

import assur
from assur.spec.composing import MAX_NODES
from assur.spec.loading import MAX_BYTES

SECONDS, MEGABYTES, PATIENCE = 2, 200, 20
NEARLY = MAX_BYTES - 1000
GEARS = "gear_pairs: {drive: {module: 2, teeth: [20, 40]}}\n"


def many(pattern: str, count: int, between: str = ", ") -> str:
    """`#` in the pattern is the number of the item, and `@` that of the next."""
    return between.join(pattern.replace("#", str(n)).replace("@", str(n + 1)) for n in range(count))


def linkage(more: str = "", links: str = "crank: {points: [O, A], length: 50}") -> str:
    return f"linkage:\n  frame: {{O: [0, 0]}}\n  links: {{{links}}}\n  driver: {{link: crank, speed: 60}}\n  {more}\n"


def texts() -> Iterator[tuple[str, str]]:
    yield "a line of 1 MB", f"title: {'x' * 1_000_000}\n"
    yield "a word as long as a file may be", f"title: {'x' * NEARLY}\n{GEARS}"
    yield "as many short words", f"title: {'x ' * (NEARLY // 2)}\n{GEARS}"
    yield "as many lines of text", "title: >\n" + " x\n" * (NEARLY // 3) + GEARS
    yield "as many escapes", 'title: "' + "\\x41" * (NEARLY // 4) + f'"\n{GEARS}'
    yield "as many accents", "title: x" + "\u0301\u0316" * (NEARLY // 4) + f"\n{GEARS}"
    yield "as many carriage returns", "\r" * NEARLY + "]"
    yield "as many documents", "---\n" * (NEARLY // 4)
    yield "as many values", f"title: [{'1,' * (NEARLY // 2)}]\n"
    yield "long values, and too many", f"title: [{('x ' * 11 + ',') * MAX_NODES}]\n"
    yield "nested brackets", "title: " + "[" * NEARLY
    yield "nested lists", "title:\n" + "- " * (NEARLY // 2)
    yield "values deep in brackets", "title: " + "[" * 28 + "1," * MAX_NODES
    yield "aliases of aliases", "a0: &a0 [x]\n" + many(f"a@: &a@ [{'*a#, ' * 9}]", 12, "\n")
    yield "merges of merges", "a0: &a0 {x: 1}\n" + many(f"a@: &a@ {{<<: [{'*a#, ' * 9}]}}", 12, "\n")
    yield "aliases of a long text", f"a: &a {'x' * 100_000}\nb: [{'*a, ' * 5000}]\n"
    yield "a long expression", f"parameters: {{a: {'1 + ' * 400}1}}\n{GEARS}"
    yield "a deep expression", f"parameters: {{a: {'(' * 249}1{')' * 249}}}\n{GEARS}"
    yield "powers of powers", f"parameters: {{a0: 1 m, {many('a@: a#^1e300', 499)}}}\n{GEARS}"
    yield "9000 parameters", f"parameters: {{{many('a#: 1', 9000)}}}\n{GEARS}"
    yield "500 misspelt parameters", f"parameters: {{{many('length_of_link_#: lenght_of_link_#', 500)}}}\n{GEARS}"
    yield "9000 unknown keys", many("unknown_#: 1", 9000, "\n")
    yield "2000 links", linkage(links=many("l#: {points: [P#, P@], length: 9}", 2000))
    yield "4000 points of a link", linkage(links=f"crank: {{points: {{{many('P#: [#, 0]', 4000)}}}}}")
    yield "10^9 positions", linkage("positions: 1e9")
    full = f"{{link: crank, resistance: 1, diagram: {{at: [{many('#e-4', 3300)}], value: [{many('1', 3300)}]}}}}"
    yield "the same, among 20,000 values", linkage(f"positions: 1e9\n  loads: {{a: {full}, b: {full}, c: {full}}}")
    yield "3000 loads", linkage(f"loads: {{{many('f#: {link: crank, torque: 1}', 3000)}}}")
    diagram = f"{{at: [{many('#e-4', 9000)}], value: [{many('1', 9000)}]}}"
    yield "9000 points of a diagram", linkage(f"loads: {{f: {{link: crank, resistance: 1, diagram: {diagram}}}}}")
    yield "4000 pairs of a chain", f"chains: {{c: {{space: planar, pairs: [{many('[l#, l@, revolute]', 4000)}]}}}}"
    yield "3000 shafts", f"gear_trains: {{t: {{shafts: {{{many('s#: {wheels: {z#: 20}}', 3000)}}}}}}}"
    yield "10^9 teeth", GEARS.replace("40", "1e9")
    yield "10^9 teeth in a search", "planetary: {p: {scheme: AJ-I, ratio: 5, max_teeth: 1e9}}"
    yield "2000 gear pairs", f"gear_pairs: {{{many('g#: {module: 2, teeth: [20, 40]}', 2000)}}}"
    yield "2000 cams", f"cams: {{{many('c#: {phases: [{dwell: 9}]}', 2000)}}}"
    sweep = "sweep: {vary: {a: {from: 0, to: 1, step: 1e-6}, b: {from: 0, to: 1, step: 1e-6}}, measure: max(A.x)}\n"
    yield "10^12 designs", f"parameters: {{a: 1, b: 1}}\n{linkage()}{sweep}"


def files(folder: Path) -> Iterator[tuple[str, Path]]:
    path = folder / "task.yaml"
    for name, text in texts():
        path.write_bytes(f"spec: 1\n{text}".encode())
        yield name, path
    path.write_bytes(("title: " + "ж " * (NEARLY // 2)).encode("cp866"))
    yield "a full file in another code page", path
    os.truncate(path, 10**10)
    yield "a file of 10 GB", path
    os.mkfifo(folder / "pipe.yaml")
    yield "a pipe", folder / "pipe.yaml"
    yield "a device", Path("/dev/zero")


def refuse(name: str, path: Path) -> bool:
    command = [sys.executable, "-m", "assur", "check", str(path)]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    timer = threading.Timer(PATIENCE, process.kill)
    timer.start()
    said = process.stdout.read() if process.stdout else ""
    timer.cancel()
    _, status, usage = os.wait4(process.pid, 0)
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    is_refused = os.waitstatus_to_exitcode(status) == 2 and said.startswith(f"{path}:")
    holds = is_refused and seconds < SECONDS and megabytes < MEGABYTES
    reason = said.partition(": ")[2].partition(";")[0][:70]
    print(f"{name:34}{seconds:6.2f}{megabytes:6.0f}  {'' if holds else 'FAILED '}{reason}", flush=True)
    return holds


def main(wanted: str = "") -> int:
    compileall.compile_dir(Path(assur.__file__).parent, quiet=1)  # as an install does
    print(f"{'':34} CPU s    MB")
    with tempfile.TemporaryDirectory() as folder:
        holds = [refuse(name, path) for name, path in files(Path(folder)) if wanted in name]
    return int(not all(holds))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
