"""What the count of each chain comes to."""

from __future__ import annotations

from assur.chains.mobility import ChainMobility
from assur.document.formula import var
from assur.document.phrasing import Phrasing
from assur.document.symbols import Symbol, Words, upright


def of_chain(say: Phrasing, outcome: ChainMobility) -> list[Words]:
    mobility, local = outcome.count.mobility, len(outcome.local)
    main = var(Symbol("W", upright(say.catalogue.entry("chains.subscript.main"))), mobility - local)
    sentences: list[Words] = [
        say("chains.conclusion.mobility", name=outcome.chain.name, mobility=var("W", mobility)),
        say("chains.conclusion.local", main=main) if local else "",
        say("chains.conclusion.drivers", count=mobility - local)
        if mobility > local
        else say("chains.conclusion.structure"),
    ]
    if held := outcome.held:
        kind = "spare" if held.mobility > local else "spins" if held.mobility > 0 else "no_spare"
        sentences.append(say(f"chains.conclusion.{kind}", manoeuvrability=var("m", held.mobility)))
    return sentences
