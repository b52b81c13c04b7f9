"""Renders a user's template in Jinja's sandbox. A lecturer builds other people's specs, so it is not trusted."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Mapping
from html.parser import HTMLParser
from itertools import count
from typing import Any

from jinja2 import StrictUndefined, TemplateError, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from assur.messages import Refusal, message

_PLACE = ("report", "templates")
_MOST_STEPS, _LONGEST = 200_000, 1_000_000
# These would run code, fetch something or lead the page away.
_BARRED = frozenset({"script", "meta", "link", "base", "iframe", "frame", "object", "embed", "form", "plaintext"})


class _TooMuch(Exception):
    pass


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**", "+"})

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        sizes = [len(side) if isinstance(side, str | list | tuple) else abs(side) for side in (left, right)]
        if operator == "**" or (sum(sizes) if operator == "+" else sizes[0] * sizes[1]) > _LONGEST:
            raise _TooMuch
        return super().call_binop(context, operator, left, right)


class _Tags(HTMLParser):
    def __init__(self, markup: str) -> None:
        super().__init__()
        self.found: set[str] = set()
        self.feed(markup)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.found.add(tag)


def _rendered(source: str, context: Mapping[str, object]) -> str:
    sandbox = _Sandbox(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    # The first two could fill the memory in one step, and the others differ from run to run.
    del sandbox.filters["center"], sandbox.filters["indent"], sandbox.filters["random"], sandbox.globals["lipsum"]
    template, steps, tracer = sandbox.from_string(source), count(), sys.gettrace()

    def step(*_: object) -> Any:
        if next(steps) > _MOST_STEPS:
            raise _TooMuch
        return step

    sys.settrace(step)
    try:
        made = ""
        for piece in template.generate(context):
            made = f"{made}{piece}"
            if len(made) > _LONGEST:
                raise _TooMuch
        return made
    finally:
        sys.settrace(tracer)


def render_own(name: str, source: str, context: Mapping[str, object]) -> str:
    try:
        made = _rendered(source, context)
    except (_TooMuch, RecursionError, MemoryError):
        raise Refusal(message("note.template.endless", name=name), _PLACE) from None
    except SecurityError as error:
        raise Refusal(message("note.template.unsafe", name=name, reason=str(error)), _PLACE) from None
    except (TemplateError, TypeError, ValueError, ArithmeticError, LookupError) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        line = error.lineno if isinstance(error, TemplateSyntaxError) else lines[-1] if lines else 1
        reason = message("note.template.wrong", name=name, line=line, reason=str(error), values=sorted(context))
        raise Refusal(reason, _PLACE) from None
    if barred := _Tags(made).found & _BARRED:
        raise Refusal(message("note.template.tag", name=name, tag=min(barred)), _PLACE)
    return made
