"""The user's own text, references, page rules and templates, and the language of messages."""

import re

import pytest

import assur
from spec_samples import GEARS, problems, saved


def built(folder, report):
    results = assur.build(saved(folder, f"{GEARS}report:\n{report}"), folder, formats="html")
    return results, (folder / "task/report.html").read_text(encoding="utf-8")


def test_own_text_opens_and_closes_a_chapter_and_stays_text(tmp_path):
    report = """\
  text:
    gear_pairs: {before: "First <b>.\\n\\nSecond {{ 7 * 7 }}.", after: Last.}
    cams: {after: Nowhere.}
  references: [My lectures.]
"""
    results, html = built(tmp_path, report)
    assert re.search(r"gear pair</h1>\s*<p>First &lt;b&gt;\.</p>\s*<p>Second \{\{ 7 \* 7 \}\}\.</p>", html)
    assert re.search(r"<p>Last\.</p>\s*<h1[^>]*>3&nbsp; Checks", html)
    assert "1.\u00a0My lectures." in html
    assert "Artobolevsky" not in html
    assert [(warning.line, "no chapter `cams`" in warning.message) for warning in results.warnings] == [(8, True)]


def test_page_rules_replace_the_styles_own(tmp_path):
    _, html = built(tmp_path, "  {style: dstu, page: {font_size: 12, line_spacing: 1, indent: 1.5 cm}}")
    assert "font-size: 4.233mm; line-height: 4.868mm" in html
    assert "text-indent: 15.000mm" in html


def test_own_templates_and_styles_replace_the_built_in_ones(tmp_path):
    saved(tmp_path, "<header>{{ title.title | upper }} by {{ title.author }}</header>", "own/title_page.html")
    saved(tmp_path, "h1 { color: teal } /* </style><script> */", "own/style.css")
    _, html = built(tmp_path, "  {templates: own, author: <i>}")
    assert "<header>GEARS by &lt;i&gt;</header>" in html
    assert "h1 { color: teal }" in html
    assert "</style><script> */" not in html


@pytest.mark.parametrize(
    ("template", "said"),
    [
        ("\n{{ titel }}", "wrong at line 2"),
        ("\n\n{% if %}", "wrong at line 3"),
        ("{% include '../task.yaml' %}", "wrong at line 1"),
        ("{{ title.__class__.__mro__ }}", "outside its sandbox"),
        ("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", "too much work"),
        ("{{ 9 ** 9 ** 9 }}", "too much work"),
        ("{{ 'a' * 10000000000 }}", "too much work"),
        ("<SCRIPT>1</SCRIPT>", "<script> element"),
    ],
)
def test_a_wrong_template_is_refused_and_nothing_is_written(tmp_path, template, said):
    saved(tmp_path, template, "own/title_page.html")
    with pytest.raises(assur.SpecError, match=f":6:14: .*title_page.html.*{said}"):
        built(tmp_path, "  templates: own")
    assert not (tmp_path / "task").exists()


@pytest.mark.parametrize(("folder", "said"), [("..", "outside"), ("gone", "cannot be read"), ("own", "not a template")])
def test_a_wrong_folder_of_templates_is_refused(tmp_path, folder, said):
    saved(tmp_path, "", "own/styles.css")
    [problem] = problems(tmp_path, f"{GEARS}report: {{templates: '{folder}'}}\n")
    assert said in problem.message


def test_a_style_sheet_fetches_nothing(tmp_path):
    secret = saved(tmp_path, "h1 { color: red }", "other.css")
    saved(tmp_path, f"h1 {{ background: url({secret.as_uri()}) }}", "own/print.css")
    results = assur.build(saved(tmp_path, GEARS + "report: {templates: own}\n"), tmp_path, formats="pdf")
    assert (results.status, "nothing is fetched" in results.failures[0]) == (3, True)


@pytest.mark.parametrize(
    ("locale", "ending", "letters"),
    [
        ({"LANG": "uk_UA.UTF-8"}, "bad: 1", "[іїє]"),
        ({"LANG": "uk_UA.UTF-8", "LC_ALL": "ru_RU"}, "bad: 1", "^[^іїє]*[а-я][^іїє]*$"),
        ({"LANGUAGE": "de:uk"}, "bad: 1", "[іїє]"),
        ({"LANG": "de_DE"}, "bad: 1", "^[^а-я]*$"),
        ({"LANG": "ru_RU"}, "report: {language: en}\nbad: 1", "^[^а-я]*$"),
        ({}, "report: {language: uk}\nbad: 1", "[іїє]"),
        ({}, "report: {language: uk}\nbad: [", "[іїє]"),
    ],
)
def test_messages_follow_the_spec_or_else_the_locale(tmp_path, monkeypatch, locale, ending, letters):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, locale.get(name, ""))
    assert re.search(letters, problems(tmp_path, GEARS + ending)[0].message)
