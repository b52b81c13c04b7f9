"""Each language has every entry of the English catalogue, with the same values in it."""

import re
import tomllib
from pathlib import Path

import pytest
from babel import Locale

import assur
from assur.document.phrasing import Phrasing
from assur.locales import LANGUAGES, Catalogue, plural_form
from assur.messages import message

LOCALES = Path(assur.__file__).parent / "locales"
FILES = sorted(path.relative_to(LOCALES / "en").as_posix() for path in (LOCALES / "en").rglob("*.toml"))
FORMS = {"nom", "gen", "dat", "acc", "ins", "loc"}
FOREIGN_LETTERS = {"uk": "[ыэъёЫЭЪЁ]", "ru": "[іїєґІЇЄҐ]"}
each_file = pytest.mark.parametrize("file", FILES)
each_language = pytest.mark.parametrize("language", LANGUAGES[1:])


def entries(language, file):
    """Each key, with the wordings of all its plural and grammatical forms."""

    def wordings(entry):
        return [entry] if isinstance(entry, str) else [words for part in entry.values() for words in wordings(part)]

    def flattened(table, key):
        if isinstance(table, str) or set(table) == {"one", "other"} or "nom" in table:
            return {key: wordings(table)}
        return {k: v for name, part in table.items() for k, v in flattened(part, f"{key}.{name}").items()}

    return flattened(tomllib.loads((LOCALES / language / file).read_text(encoding="utf-8")), file)


def without_symbols(wordings):
    return re.sub(r"\$[^$]+\$", "", " ".join(wordings))


def placeholders(wordings):
    return set(re.findall(r"\{(\w+)[:}]", without_symbols(wordings)))


@each_language
@each_file
def test_no_translation_is_missing(language, file):
    english, own = entries("en", file), entries(language, file)
    if file.startswith("glossary"):  # its keys are patterns of symbols, which have subscripts of the language
        assert [placeholders(w) for w in own.values()] == [placeholders(w) for w in english.values()]
        return
    assert sorted(own) == sorted(english)
    for key, wordings in own.items():
        assert placeholders(wordings) - {"count"} == placeholders(english[key]) - {"count"}, key


@each_language
@each_file
def test_entries_are_in_their_own_language(language, file):
    for key, wordings in entries(language, file).items():
        words = without_symbols(wordings)
        assert {form.lower() for form in re.findall(r"\{\w+:(\w+)\}", words)} <= FORMS, key
        assert all(forms.count("|") == 2 for forms in re.findall(r"\{\w+\|([^}]*)\}", words)), key
        prose = re.sub(r"`[^`]*`|\{\w+", "", words)
        assert not re.search(r"\b(the|and|of|is|with|for)\b", prose), key
        assert not re.search("[a-zA-Z][а-яіїєґ]|[а-яіїєґ][a-zA-Z]", prose), key
        assert "references" in key or not re.search(FOREIGN_LETTERS[language], prose), key


@each_language
def test_plurals_agree_with_the_unicode_rules(language):
    rule = Locale(language).plural_form
    assert [plural_form(n) for n in range(400)] == [("one", "few", "many").index(rule(n)) for n in range(400)]


def test_a_word_agrees_with_its_number_and_a_message_takes_the_form_asked_for(monkeypatch):
    say = Phrasing(Catalogue("uk"))
    said = [str(say.fill("{n} {n|ланка|ланки|ланок}", {"n": n})) for n in (1, 3, 11, 21)]
    assert said == ["1 ланка", "3 ланки", "11 ланок", "21 ланка"]
    monkeypatch.setattr("assur.locales._entry", lambda *_: {"nom": "ланка {n}", "gen": "ланки {n}"})
    for link in (say("link", n=2), message("link", n=2)):
        assert str(say.fill("{a:Nom}; рух {a:gen}; {a}", {"a": link})) == "Ланка 2; рух ланки 2; ланка 2"
