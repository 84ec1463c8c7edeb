"""Serves a parser with a resolver over JSON lines, as the kind `parser` or `resolver`.

The argument is the preset's name. Each tool is asked through its documented interface.
"""

import contextlib
import dataclasses
import importlib
import json
import os
import sys
import traceback


class BelfryScad:
    """Both of BelfrySCAD's parsers, which have the same tree and the same scopes."""

    def __init__(self, module):
        self.api = importlib.import_module(module)

    def parse(self, path):
        return {"accepted": self.api.getASTfromFile(path, process_includes=False) is not None}

    def resolve(self, path, questions):
        try:
            nodes = self.api.getASTfromFile(path)
        except (FileNotFoundError, SyntaxError) as error:
            return {"accepted": False, "cause": str(error)}
        if nodes is None:
            return {"accepted": False}
        scopes = self.scopes(nodes)
        # A used file is no part of the main file's tree, so it gets one of its own.
        for file in dict.fromkeys(question["file"] for question in questions):
            if not any(origin == file for origin, _, _ in scopes):
                scopes = self.scopes(self.api.getASTfromFile(file) or []) | scopes
        found = (scopes.get((q["file"], q["line"], q["column_utf32"])) for q in questions)
        answers = [self.answer(scope, question) for scope, question in zip(found, questions)]
        return {"encoding": "utf-32", "answers": answers}

    def scopes(self, nodes):
        """By each identifier's place, the scope recorded for it or else for the node around it."""
        root, scopes = self.api.build_scopes(nodes), {}
        pending = [(node, None) for node in nodes]
        while pending:
            node, scope = pending.pop()
            if isinstance(node, list):
                pending.extend((item, scope) for item in node)
            elif isinstance(node, self.api.ASTNode):
                scope = root.scope_of(node) or scope
                if isinstance(node, self.api.Identifier):
                    at = node.position
                    scopes[os.path.realpath(at.origin), at.line, at.column] = scope
                pending.extend((getattr(node, it.name), scope) for it in dataclasses.fields(node))
        return scopes

    def callee(self, scope, name):
        """It has no lookup for a call, which can also mean a variable that may hold a function."""
        while scope is not None and name not in scope.functions:
            variable = scope.variables.get(name)
            value = getattr(variable, "expr", None)
            is_data = isinstance(value, (self.api.Primary, self.api.ListComprehension))
            if variable is not None and (not is_data or isinstance(value, self.api.Identifier)):
                return variable
            scope = scope.parent
        return scope and scope.functions[name]

    def answer(self, scope, question):
        if scope is None:
            return None
        name, namespace = question["name"], question["namespace"]
        if namespace == "function":
            node = self.callee(scope, name)
        else:
            node = getattr(scope, f"lookup_{namespace}")(name)
        # It knows no built-ins, so to find nothing is not to call the name undefined.
        if node is None:
            return None
        at = node.name.position
        return {"file": at.origin, "line": at.line, "column": at.column}


class Sca2d:
    UNDEFINED = {"E2001", "E2002", "E2003"}
    # Besides F0001, these are its messages for text that its grammar takes and it calls wrong.
    SYNTAX = {"F0001", "E0001", "E0004", "E0005", "E1001", "E3004"}

    def __init__(self):
        from sca2d import Analyser

        self.analyser = Analyser()

    def messages(self, path):
        return [it for it in self.analyser.analyse_file(path)[1] if it.filename == path]

    def verdict(self, messages):
        errors = [it for it in messages if it.code in self.SYNTAX]
        cause = " ".join(errors[0].message.split()[:20]) if errors else ""
        return {"accepted": not errors, "cause": cause}

    def parse(self, path):
        return self.verdict(self.messages(path))

    def resolve(self, path, questions):
        messages = self.messages(path)
        if any(it.fatal for it in messages):
            return self.verdict(messages)
        undefined = {(it.line, it.column) for it in messages if it.code in self.UNDEFINED}
        places = ((question["line"], question["column_utf32"]) for question in questions)
        return {"answers": ["undefined" if place in undefined else None for place in places]}


def answer(tool, request):
    os.environ["OPENSCADPATH"] = os.pathsep.join(request["library_path"])
    # The parsers' cache on disk goes away with the program's folder.
    os.environ["OPENSCAD_PARSER_CACHE_DIR"] = os.path.dirname(request["output"])
    try:
        with contextlib.redirect_stdout(sys.stderr):
            if request["kind"] == "parser":
                return tool.parse(request["input"])
            return tool.resolve(request["input"], request["questions"])
    except Exception as error:
        traceback.print_exc(limit=-5)
        return {"outcome": "crashed", "cause": f"uncaught {type(error).__name__}"}


def main():
    tool = {
        "openscad-parser": lambda: BelfryScad("openscad_parser.ast"),
        "openscad-lalr-parser": lambda: BelfryScad("openscad_lalr_parser"),
        "sca2d": Sca2d,
    }[sys.argv[1]]()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(tool, request)}), flush=True)


main()
