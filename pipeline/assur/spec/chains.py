"""Reads the section `chains`."""

from __future__ import annotations

from assur.chains.model import CLASSES, FRAME, PLANAR_KINDS, Chain, ChainPair
from assur.messages import message
from assur.spec.cursor import Cursor, warn_of_look_alikes
from assur.spec.hints import closest, look_alike, one_of, suggestion


def read_chain(entry: Cursor) -> Chain:
    space = entry["space"].choice()
    pairs = [_pair(item, space) for item in entry["pairs"].items()]
    ends = (end for item in entry["pairs"].items() for end in item.items()[:2])
    warn_of_look_alikes(((end.text(), end) for end in ends), [FRAME])
    chain = Chain(entry.name, space, tuple(filter(None, pairs)), entry["gripper"].text() or None)
    if pairs and all(pairs):
        _check_links(entry, chain)
    return chain


def _pair(item: Cursor, space: str) -> ChainPair | None:
    """None if it does not name two links."""
    first, second, kind = (item[index].text() if item.items() else "" for index in range(3))
    kinds = [k for k in CLASSES if (k in PLANAR_KINDS if space == "planar" else k != "higher" or not space)]
    if kind == "higher" and kind not in kinds:
        contacts = one_of([k for k in kinds if CLASSES[k] < 3])
        item[2].refuse(message("chains.refusal.higher_in_space", mend=contacts))
    elif kind in CLASSES and kind not in kinds:
        item[2].refuse(message("chains.refusal.not_planar", kind=kind, mend=one_of(kinds)))
    elif kind and kind not in kinds:
        if first in CLASSES or second in CLASSES:
            item.refuse(message("chains.refusal.order"))
            return None
        item[2].refuse(message("chains.refusal.kind", kind=kind, mend=suggestion(kind, kinds)))
    if first and first == second:
        item[1].refuse(message("chains.refusal.with_itself", link=first))
        return None
    return ChainPair(first, second, kind) if first and second else None


def _check_links(entry: Cursor, chain: Chain) -> None:
    moving = chain.links[1:]
    if not chain.pairs_of(FRAME):
        entry["pairs"].refuse(message("chains.refusal.no_frame"))
    elif detached := chain.detached():
        reason = message("chains.refusal.in_pieces", links=[f"`{link}`" for link in detached])
        entry["pairs"][chain.pairs_of(detached[0])[0]].refuse(reason)
    elif chain.gripper in (None, *moving):
        _warn_of_misspelling(entry, chain)
    if chain.gripper == FRAME:
        entry["gripper"].refuse(message("chains.refusal.frame_grips", mend=one_of(moving)))
    elif chain.gripper and chain.gripper not in moving:
        mend = suggestion(chain.gripper, moving)
        entry["gripper"].refuse(message("chains.refusal.gripper", link=chain.gripper, mend=mend))


def _warn_of_misspelling(entry: Cursor, chain: Chain) -> None:
    """A misspelt name is a new link with one pair: it opens a loop and changes the count without any error."""
    pairs_of = {link: chain.pairs_of(link) for link in chain.links}
    for link in chain.links[1:]:
        places = pairs_of[link]
        if len(places) == 1 and link != chain.gripper:
            # Names such as link2 and link3 are alike on purpose.
            others = [o for o in chain.links if o.rstrip("0123456789") != link.rstrip("0123456789")]
            others = [o for o in others if o == FRAME or len(pairs_of[o]) == 1]
            guess = closest(link, others)
            if guess and not look_alike(link, others) and chain.links.index(guess) < chain.links.index(link):
                entry["pairs"][places[0]].warn(message("chains.refusal.misspelt", link=link, guess=guess))
