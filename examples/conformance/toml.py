"""Prints what `tomllib` makes of a JSON list of documents on standard input, each in Base64.

Each line is JSON: null for a document that is refused, or else its table, with every scalar as "type:text".
"""

import base64
import datetime
import io
import json
import struct
import sys
import tomllib


def described(value):
    if isinstance(value, dict):
        return {key: described(item) for key, item in value.items()}
    if isinstance(value, list):
        return [described(item) for item in value]
    if isinstance(value, str):
        return "string:" + value
    if isinstance(value, bool):
        return "boolean:" + json.dumps(value)
    if isinstance(value, int):
        return "bigint:%d" % value
    if isinstance(value, float):
        return "number:" + (struct.pack(">d", value).hex() if value == value else "nan")
    if isinstance(value, (datetime.datetime, datetime.time)):
        return "date-time:" + value.isoformat(timespec="microseconds")
    return "date-time:" + value.isoformat()


for document in json.load(sys.stdin):
    try:
        print(json.dumps(described(tomllib.load(io.BytesIO(base64.b64decode(document))))))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError):
        print("null")
