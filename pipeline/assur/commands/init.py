"""`assur init`: lays out a user's repository, and never replaces a file."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

from assur.commands.new import create
from assur.console import print_line, say
from assur.locales import LANGUAGES
from assur.locales.user import speaking
from assur.messages import message


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", default=".", metavar="DIR", help=say(message("init.help.folder")))
    parser.add_argument("--source", metavar="URL", help=say(message("init.help.source")))
    parser.add_argument("--language", choices=LANGUAGES, default="", help=say(message("init.help.language")))


def run(options: argparse.Namespace) -> int:
    from assur.commands.starter.layout import SCHEMA_FOLDER, example_files, other_files
    from assur.commands.starter.origin import given_origin, installed_origin

    catalogue, folder = speaking(options.language), Path(options.folder)
    tell = catalogue.plain
    origin = installed_origin() if options.source is None else given_origin(options.source)
    if options.source is not None and origin is None:
        print_line(tell(message("init.refusal.source")), sys.stderr)
        return 2
    if os.path.lexists(folder) and not folder.is_dir():
        print_line(tell(message("init.refusal.folder", path=str(folder))), sys.stderr)
        return 2
    has_specs = any(path.suffix.lower() in (".yaml", ".yml") for path in folder.glob("specs/**/*"))
    files = ({} if has_specs else example_files(catalogue.language)) | other_files(catalogue, origin and origin.address)
    written = []
    for name, content in files.items():
        path = folder / name
        try:
            if not os.path.lexists(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                create(path, content)
                written.append(name)
                if not name.startswith(SCHEMA_FOLDER):
                    print_line(tell(message("cli.output.written", path=str(path))), sys.stdout)
            elif not (path.is_file() and path.read_bytes() == content):
                print_line(tell(message("init.said.kept", path=str(path))), sys.stdout)
        except OSError as error:
            print_line(tell(message("cli.new.failed", path=str(path), reason=error.strerror)), sys.stderr)
            return 3
    said = []
    if any(name.startswith(SCHEMA_FOLDER) for name in written):
        said.append(message("cli.output.written", path=f"{folder / SCHEMA_FOLDER}{os.sep}"))
    if any(name.endswith(".yml") for name in written):
        said.append(message("init.said.source", url=origin.address) if origin else message("init.said.no_source"))
        if origin and (origin.is_private or not origin.address.startswith("http")):
            said.append(message("init.said.private"))
    said.append(message("init.said.next" if written else "init.said.nothing", path=str(folder.absolute())))
    for line in said:
        print_line(tell(line), sys.stdout)
    return 0
