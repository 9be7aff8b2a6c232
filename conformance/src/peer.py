"""Prints a line of JSON for each path in the JSON list on standard input.

The line is [text, tokens], where a token is [kind, start, end, line, column], or it is a string
that says why `tokenize` rejects the file.
"""
import io
import itertools
import json
import sys
import tokenize


def tokens_of(path):
    with open(path, "rb") as file:
        data = file.read()
    text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
    lines = text.split("\n") + [""]
    starts = [0, *itertools.accumulate(len(line.encode()) + 1 for line in lines)]
    size = len(text.encode())

    def offset(line, column):
        return min(size, starts[line - 1] + len(lines[line - 1][:column].encode()))

    tokens = []
    for kind, string, (line, column), _, _ in tokenize.tokenize(io.BytesIO(data).readline):
        if kind == tokenize.ERRORTOKEN:
            raise tokenize.TokenError(f"ERRORTOKEN {string!a} on line {line}")
        if kind not in (tokenize.ENCODING, tokenize.NL, tokenize.ENDMARKER):
            start = offset(line, column)
            name = tokenize.tok_name[kind].capitalize()
            tokens.append([name, start, start + len(string.encode()), line, column + 1])
    return text, tokens


if sys.version_info[:2] != (3, 11):
    sys.exit("python3 must be 3.11, since later versions split an f-string into several tokens")
for path in json.load(sys.stdin):
    try:
        print(json.dumps(tokens_of(path)))
    except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
        print(json.dumps(f"tokenize gives {type(error).__name__}: {error.args[0]}"))
