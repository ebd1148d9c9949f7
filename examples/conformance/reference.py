"""Prints what `tokenize` makes of the standard library (or of PYTHON_FOLDER), or of a JSON list of sources on standard input.

Each line is {"name", "tokens"} in JSON. A token is [kind, text, line, column], with the column in UTF-16 units
from 1, and then the value of a literal. The tokens are null if the source is not valid Python.
"""

import ast
import io
import json
import os
import re
import struct
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

SKIPPED = {"ENCODING", "COMMENT", "NL", "ENDMARKER"}


def number_of(text):
    """An integer's digits, or the bits of a float or of an imaginary number's coefficient."""
    value = ast.literal_eval(text)
    if isinstance(value, int):
        return f"{value}n"
    return struct.pack(">d", value.imag if isinstance(value, complex) else value).hex()


def string_of(text):
    """Bytes are Latin-1 text. The name of a character stays as written."""
    prefix = re.match("[a-zA-Z]*", text)[0].lower()
    quoted = text[len(prefix) :]
    if "r" not in prefix:
        quoted = re.sub(r"\\.", lambda escape: r"\\N" if escape[0] == r"\N" else escape[0], quoted)
    value = ast.literal_eval(prefix + quoted)
    return value.decode("latin-1") if isinstance(value, bytes) else value


def middle_of(piece, opener):
    """`tokenize` has undoubled the braces. The rest is read as a string, in which a space guards the closing quote."""
    prefix, quote = re.fullmatch("([a-z]+)(.+)", opener.lower()).groups()
    return string_of(f"{'r' * ('r' in prefix)}{quote}{piece} {quote}")[:-1]


VALUES = {"NUMBER": number_of, "STRING": string_of}


def tokens_of(source):
    """Neighbouring middles become one, whose text is its source, and empty ones are dropped."""
    encoding, _ = tokenize.detect_encoding(io.BytesIO(source).readline)
    lines = io.StringIO(source.decode(encoding), newline="\n").readlines() + [""]

    def place(line, column):
        return [line, len(lines[line - 1][:column].encode("utf-16-le")) // 2 + 1]

    def between(start, end):
        text = "".join(lines[start[0] - 1 : end[0] - 1]) + lines[end[0] - 1][: end[1]]
        return text[start[1] :]

    openers, middles = [], []
    for token in tokenize.tokenize(io.BytesIO(source).readline):
        kind = tokenize.tok_name[token.type]
        if kind.endswith("_MIDDLE"):
            middles += [token] if token.string else []
            continue
        if middles:
            first = middles[0]
            value = "".join(middle_of(middle.string, openers[-1]) for middle in middles)
            yield [tokenize.tok_name[first.type], between(first.start, token.start), *place(*first.start), value]
            middles = []
        if kind.endswith("_START"):
            openers.append(token.string)
        elif kind.endswith("_END"):
            openers.pop()
        if kind in ("INDENT", "DEDENT"):
            yield [kind]
        elif kind not in SKIPPED:
            value = [VALUES[kind](token.string)] if kind in VALUES else []
            yield [kind, token.string, *place(*token.start), *value]


def is_valid(source):
    try:
        ast.parse(source)
    except (SyntaxError, ValueError):
        return False
    return True


def report(name, tokens):
    print(json.dumps({"name": name, "tokens": tokens}))


if sys.version_info[:2] != (3, 14):
    sys.exit("the reference is Python 3.14, and this is %d.%d; set PYTHON to its command" % sys.version_info[:2])
warnings.simplefilter("ignore")

if sys.argv[1] == "library":
    root = Path(os.environ.get("PYTHON_FOLDER") or sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if "site-packages" not in path.relative_to(root).parts and is_valid(path.read_bytes()):
            report(str(path), list(tokens_of(path.read_bytes())))
else:
    for text in json.load(sys.stdin.buffer):
        source = text.encode()
        report(text, list(tokens_of(source)) if is_valid(source) else None)
