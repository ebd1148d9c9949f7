"""Prints what `tokenize` makes of the standard library, or of a JSON list of sources on standard input.

Each line is {"name", "tokens"} in JSON. A token is [kind, text, line, column], with the column in UTF-16 units
from 1. The tokens are null if the source is not valid Python.
"""

import ast
import io
import json
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

LEFT_OUT = {"test", "tests", "idle_test", "site-packages"}
SKIPPED = {"ENCODING", "COMMENT", "NL", "ENDMARKER"}


def tokens_of(source):
    for token in tokenize.tokenize(io.BytesIO(source).readline):
        kind = tokenize.tok_name[token.type]
        line, column = token.start
        if kind in ("INDENT", "DEDENT"):
            yield [kind]
        elif kind not in SKIPPED:
            # The NEWLINE that is added to an unfinished last line comes without that line.
            before = token.line[:column] if token.line else source.decode().rsplit("\n", 1)[-1]
            yield [kind, token.string, line, len(before.encode("utf-16-le")) // 2 + 1]


def is_valid(source):
    try:
        ast.parse(source)
    except SyntaxError:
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
