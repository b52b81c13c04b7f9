"""The schemas, as an editor and a reader of results.json use them."""

import json
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

import assur
from assur.spec.bundled import EXAMPLES, SCHEMAS
from assur.spec.schema import spec_schema
from assur.spec.units import unit

ROOT = Path(__file__).parents[1]
FILES = {path.name: json.loads(path.read_text(encoding="utf-8")) for path in SCHEMAS.glob("*.json")}
REGISTRY = Registry().with_resources((name, Resource.from_contents(schema)) for name, schema in FILES.items())


def errors(name, data):
    return [error.message for error in Draft202012Validator(FILES[name], registry=REGISTRY).iter_errors(data)]


def fields(schema, path=""):
    below = {**schema.get("properties", {}), "*": schema.get("additionalProperties"), "[]": schema.get("items")}
    for name, child in below.items():
        if child:
            yield f"{path}.{name}", child
            yield from fields(child, f"{path}.{name}")


def test_a_checkout_uses_its_own_schemas_and_examples():
    assert (ROOT / "schemas", ROOT / "specs") == (SCHEMAS, EXAMPLES)


@pytest.mark.parametrize("name", sorted(FILES))
def test_each_file_is_a_schema(name):
    assert list(Draft202012Validator(Draft202012Validator.META_SCHEMA).iter_errors(FILES[name])) == []


def test_every_field_of_a_spec_has_a_description_and_every_quantity_a_unit():
    texts = [
        definition["type"] for name, definition in FILES["common.schema.json"]["$defs"].items() if "type" in definition
    ]
    for path, field in fields(spec_schema()):
        assert field.get("description"), path
        if {"number", "integer"} & set(field.get("type", [])) and field["type"] not in texts:
            symbols = field["x-unit"] if isinstance(field["x-unit"], list) else [field["x-unit"]]
            assert all(symbol == "1" or unit(symbol) for symbol in symbols), path


def test_units_can_change_the_unit_of_every_field():
    used = {field["x-unit"] for _, field in fields(spec_schema()) if isinstance(field.get("x-unit"), str)}
    assert used - {"1"} <= {field["default"] for field in spec_schema()["properties"]["units"]["properties"].values()}


def test_every_field_of_the_results_has_a_description_and_every_number_a_unit():
    for path, field in fields(FILES["results.schema.json"]):
        if not path.endswith("[]"):
            assert field.get("description"), path
            assert "x-unit" in field or not ("$ref" in field or "number" in field.get("type", "")), path


def test_the_reference_names_every_key():
    page = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))
    keys = {path.rpartition(".")[2] for path, _ in fields(spec_schema())} - {"*", "[]"}
    assert [key for key in sorted(keys) if f"`{key}`" not in page] == []


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_and_its_results_fit_the_schemas(example):
    assert errors("spec.schema.json", yaml.safe_load(example.read_bytes())) == []
    assert errors("results.schema.json", assur.calculate(example).data) == []


def test_an_editor_finds_a_mistake_through_the_references():
    data = yaml.safe_load((EXAMPLES / "shaper.yaml").read_bytes())
    data["linkage"]["frame"]["O"] = [0, 0, 0]
    assert errors("spec.schema.json", data) == ["[0, 0, 0] is too long"]
