"""Prints what `tokenize` makes of the standard library, or of a JSON list of sources on standard input.

Each line is {"name", "tokens"} in JSON. A token is [kind, text, line, column], with the column in UTF-16 units
from 1, and then the value of a literal. The tokens are null if the source is not valid Python.
"""

import ast
import io
import json
import re
import struct
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

LEFT_OUT = {"test", "tests", "idle_test", "site-packages"}
SKIPPED = {"ENCODING", "COMMENT", "NL", "ENDMARKER"}


def number_of(text):
    """An integer's digits, or the bits of a float or of an imaginary number's coefficient."""
    value = ast.literal_eval(text)
    if isinstance(value, int):
        return f"{value}n"
    return struct.pack(">d", value.imag if isinstance(value, complex) else value).hex()


def string_of(text):
    """Bytes are Latin-1 text. The braces of an f-string, and the name of a character, stay as written."""
    prefix = re.match("[a-zA-Z]*", text)[0].lower()
    quoted = text[len(prefix) :]
    if "r" not in prefix:
        quoted = re.sub(r"\\.", lambda escape: r"\\N" if escape[0] == r"\N" else escape[0], quoted)
    value = ast.literal_eval(prefix.replace("f", "") + quoted)
    return value.decode("latin-1") if isinstance(value, bytes) else value


VALUES = {"NUMBER": number_of, "STRING": string_of}


def tokens_of(source):
    for token in tokenize.tokenize(io.BytesIO(source).readline):
        kind = tokenize.tok_name[token.type]
        line, column = token.start
        if kind in ("INDENT", "DEDENT"):
            yield [kind]
        elif kind not in SKIPPED:
            # The NEWLINE that is added to an unfinished last line comes without that line.
            before = token.line[:column] if token.line else source.decode().rsplit("\n", 1)[-1]
            value = [VALUES[kind](token.string)] if kind in VALUES else []
            yield [kind, token.string, line, len(before.encode("utf-16-le")) // 2 + 1, *value]


def is_valid(source):
    try:
        ast.parse(source)
    except (SyntaxError, ValueError):
        return False
    return True


def report(name, tokens):
    print(json.dumps({"name": name, "tokens": tokens}))


if sys.version_info[:2] != (3, 11):
    sys.exit("the reference is Python 3.11, and this is %d.%d; set PYTHON to its command" % sys.version_info[:2])
warnings.simplefilter("ignore")

if sys.argv[1] == "library":
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if not LEFT_OUT & set(path.relative_to(root).parts):
            report(str(path), list(tokens_of(path.read_bytes())))
else:
    for text in json.load(sys.stdin.buffer):
        source = text.encode()
        report(text, list(tokens_of(source)) if is_valid(source) else None)
