"""The design file's JSON Schema. `python -m calcs.design.schema` prints it."""

import json
from typing import Any

from calcs.design.document import Design


def json_schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Design.model_json_schema()}


if __name__ == "__main__":
    print(json.dumps(json_schema(), indent=1, ensure_ascii=False))
