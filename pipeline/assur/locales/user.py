"""The language in which to speak to the user."""

from __future__ import annotations

import locale
import os
import sys

from assur.locales import LANGUAGES, Catalogue


def user_language() -> str:
    """The first of the user's languages that the program has, in the order that gettext asks; else English."""
    wishes = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if sys.platform == "win32" and not wishes:
        import ctypes

        wishes = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    codes = (locale.normalize(wish)[:2].lower() for wish in wishes.split(":"))
    return next((code for code in codes if code in LANGUAGES), "en")


def speaking(language: str = "") -> Catalogue:
    """In the language that a spec names, or else in the user's."""
    return Catalogue(language or user_language())
