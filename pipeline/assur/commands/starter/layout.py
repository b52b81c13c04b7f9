"""The files of a user's repository, by their paths in it."""

from __future__ import annotations

import json
import re
import shlex
from pathlib import Path

from assur.commands.new import files_of
from assur.locales import Catalogue
from assur.spec.bundled import EXAMPLES, SCHEMAS

SCHEMA_FOLDER = ".schemas"

_EXAMPLES = {"en": "shaper.yaml", "uk": "shaper-uk.yaml", "ru": "engine-ru.yaml"}
_TEMPLATES = {
    "README.md": "readme.md",
    ".gitignore": "gitignore.txt",
    ".gitattributes": "gitattributes.txt",
    ".github/workflows/reports.yml": "github.yml",
    ".gitlab-ci.yml": "gitlab.yml",
}
_EDITOR = {
    "settings": {
        "yaml.schemas": {f"./{SCHEMA_FOLDER}/spec.schema.json": ["specs/**/*.yaml", "specs/**/*.yml"]},
        "json.schemas": [{"fileMatch": ["results.json"], "url": f"./{SCHEMA_FOLDER}/results.schema.json"}],
    },
    "extensions": {"recommendations": ["redhat.vscode-yaml"]},
}


def example_files(language: str) -> dict[str, bytes]:
    example = EXAMPLES / _EXAMPLES[language]
    line = f"# yaml-language-server: $schema=../{SCHEMA_FOLDER}/spec.schema.json\n".encode()
    return {f"specs/{path.name}": line * (path == example) + path.read_bytes() for path in files_of(example)}


def other_files(catalogue: Catalogue, address: str | None) -> dict[str, bytes]:
    values = {
        "address": address or "",
        "install": f"git+{address or 'URL'}",
        "unset": shlex.quote(catalogue.entry("init.text.unset")),
    }

    def filled(template: str) -> bytes:
        text = (Path(__file__).parent / template).read_text(encoding="utf-8")
        return re.sub(
            r"<<(\w+)>>",
            lambda key: values[key[1]] if key[1] in values else catalogue.entry(f"init.text.{key[1]}"),
            text,
        ).encode()

    return (
        {name: filled(template) for name, template in _TEMPLATES.items()}
        | {f".vscode/{name}.json": f"{json.dumps(content, indent=2)}\n".encode() for name, content in _EDITOR.items()}
        | {f"{SCHEMA_FOLDER}/{path.name}": path.read_bytes() for path in sorted(SCHEMAS.glob("*.json"))}
    )
