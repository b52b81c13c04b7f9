"""Reads a report back as its reader would, sharing no code with what wrote it."""

import math
import re
from itertools import combinations
from xml.etree import ElementTree

from assur.chapters.report import write_note
from assur.document.blocks import Document, Figure, Paragraph, Table, TitlePage
from assur.document.formula_layout import set_row
from assur.document.scales import FIGURE_HEIGHT, TEXT_WIDTH
from assur.document.symbols import Reference
from assur.page_style import PLAIN
from assur.writers.html import render_html
from assur.writers.page import Page

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_SIGNS = {"−": "-", "·": "*", "√": "sqrt", ";": ","}
_CALCULATOR = {
    "__builtins__": {},
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "sqrt", "pi")},
    "arcsin": lambda x: math.asin(round(x, 12)),
    "arccos": lambda x: math.acos(round(x, 12)),
    "arctan": math.atan,
    "atan2": lambda y, x: math.atan2(y, x) % math.tau,
    "cot": lambda x: 1 / math.tan(x),
    "tg": math.tan,
    "ctg": lambda x: 1 / math.tan(x),
    "arctg": math.atan,
    "inv": lambda x: math.tan(x) - x,
    "abs": abs,
    "max": max,
    "min": min,
}


def _number(printed):
    return re.sub("·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_RAISED), printed).replace(",", ".")


def _is_function(node):
    return node.tag == "mi" and node.get("class") is None


def _keyed(nodes):
    """What a reader would key into a calculator for a row of MathML."""
    nodes, keys, bars = [n for n in nodes if n.tag != "mspace"], [], 0
    while nodes:
        node = nodes.pop(0)
        if node.tag == "mn":
            keys.append(f"({_number(node.text).replace('°', '*pi/180')})")
        elif node.tag == "mo" and node.text == "|":
            keys.append(")" if bars % 2 else "abs(")
            bars += 1
        elif node.tag == "mo":
            keys.append(_SIGNS.get(node.text, node.text))
        elif node.text == "π":
            keys.append("*pi" if keys and keys[-1].endswith(")") else "pi")
        elif _is_function(node):
            keys.append(node.text if nodes[0].tag in ("mo", "mrow") else f"{node.text}{_keyed([nodes.pop(0)])}")
        elif node.tag == "msup" and len(node[0]) == 1 and _is_function(node[0][0]):
            keys.append(f"({node[0][0].text}{_keyed([nodes.pop(0)])}**{_keyed([node[1]])})")
        elif node.tag in ("mfrac", "msup"):
            keys.append(f"({_keyed([node[0]])}{'/' if node.tag == 'mfrac' else '**'}{_keyed([node[1]])})")
        elif node.tag == "mtext" and node.text.isdigit():
            keys.append(node.text)
        else:
            assert node.tag in ("mrow", "msqrt"), f"a symbol is left among the numbers: {''.join(node.itertext())}"
            # A row adds no brackets of its own, or a bracket that the page lacks would go unnoticed.
            inside = _keyed(node)[1:-1]
            keys.append(f"sqrt({inside})" if node.tag == "msqrt" else inside)
    return f"({''.join(keys)})"


def substitutions(html):
    """For each worked line that has a substitution: its text, that substitution's value, its result, and
    one unit of the result's last place (for a result of 0, of the fourth figure of the largest operand)."""
    for block in re.findall(r'<div class="equation worked">(.*?)</div>', html):
        lines = [list(line[0]) for line in ElementTree.fromstring(f"<d>{block}</d>")]
        nodes = lines[0] + [node for line in lines[1:] for node in line[1:]]  # the sign at a break is repeated
        nodes = nodes[:-1] if nodes[-1].text in (",", ";", ".") else nodes
        sides = [[]]
        for node in nodes:
            if node.tag == "mo" and node.text == "=":
                sides.append([])
            elif node.get("class") != "unit":
                sides[-1].append(node)
        if len(sides) < 3 or any(n.get("class") == "v" for top in sides[-2] for n in top.iter()):
            continue
        printed = _number("".join(node.text for node in sides[-1])).replace("−", "-")
        value = eval(_keyed(sides[-2]), dict(_CALCULATOR))
        mantissa, _, power = printed.rstrip("°").partition("e")
        result, last_place = float(printed.rstrip("°")), 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))
        if "." not in mantissa and not power:  # closing zeros past the fourth figure only hold places
            whole = mantissa.lstrip("-")
            last_place = 10.0 ** max(0, min(len(whole) - 4, len(whole) - len(whole.rstrip("0"))))
        if result == 0:
            operands = [float(_number(n.text).rstrip("°")) for top in sides[-2] for n in top.iter("mn")]
            last_place = 1e-3 * max(*operands, 1.0) ** 2
        if printed.endswith("°"):
            value = result + math.remainder(math.degrees(value) - result, 360)
        yield "".join(text for node in nodes for text in node.itertext()), value, result, last_place


def wrong_substitutions(html):
    return [(line, value) for line, value, result, unit in substitutions(html) if abs(value - result) > unit * 1.0001]


def layout_faults(blocks):
    """Labels that cover each other, and anything larger than the page."""
    faults = []
    for block in blocks:
        if isinstance(block, Figure):
            scene = block.scene
            if scene.width > TEXT_WIDTH or scene.height > FIGURE_HEIGHT:
                faults.append(f"{block.caption}: {scene.width:.0f} by {scene.height:.0f} mm")
            for a, b in combinations(scene.lettering, 2):
                (a_low, a_high), (b_low, b_high) = a.corners, b.corners
                if (
                    min(a_high.real, b_high.real) - max(a_low.real, b_low.real)
                    > 0.01
                    < (min(a_high.imag, b_high.imag) - max(a_low.imag, b_low.imag))
                ):
                    names = ["".join(run.words for run in item.box.runs) for item in (a, b)]
                    faults.append(f"{block.caption}: {names[0]} covers {names[1]}")
        elif isinstance(block, Table):
            if any(len(row) != len(block.head) for row in block.rows):
                faults.append(f"{block.caption}: ragged")
        elif hasattr(block, "row"):
            for line in Page(PLAIN).equation_lines(block):
                if set_row(line).width * PLAIN.em > TEXT_WIDTH:
                    faults.append(f"the formula for {block.row[0]} is too wide")
    return faults


def html_of(note):
    """Under an empty title page."""
    return render_html(Document("en", TitlePage((), "", "", (), (), ()), "", tuple(note.blocks))).decode()


def report_of(calculation):
    note = write_note(calculation)
    return note, html_of(note)


def uncited(blocks):
    """The anchors of the figures and tables that no sentence names, alone or within a range such as 3.6–3.8."""
    anchors, cited = [block.anchor for block in blocks if isinstance(block, Figure | Table)], set()
    for parts in (block.words.parts for block in blocks if isinstance(block, Paragraph)):
        cited |= {part.anchor for part in parts if isinstance(part, Reference)}
        for first, dash, last in zip(parts, parts[1:], parts[2:], strict=False):
            if isinstance(first, Reference) and dash == "–":
                between = anchors[anchors.index(first.anchor) : anchors.index(last.anchor)]
                cited |= {anchor for anchor in between if anchor.split("-")[0] == first.anchor.split("-")[0]}
    return [anchor for anchor in anchors if anchor not in cited]
