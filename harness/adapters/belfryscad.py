"""Serves one of BelfrySCAD's evaluators over the JSON-lines protocol.

The argument is the PyPI package's name. Each evaluator is driven as its own front end drives it.
"""

import contextlib
import json
import os
import sys
import traceback

# Both evaluators leave these to their caller. The values are those of OpenSCAD's command line.
VIEWPORT = {
    "$preview": True,
    "$vpr": [55.0, 0.0, 25.0],
    "$vpt": [0.0, 0.0, 0.0],
    "$vpd": 140.0,
    "$vpf": 22.5,
}


def error_line(error):
    message = str(error)
    return message if message.startswith("ERROR:") else f"ERROR: {message}"


def run_cpp(path):
    from openscad_cpp_evaluator import EvalError, Evaluator

    try:
        Evaluator(echo_fn=print).evaluate(path, VIEWPORT, generate=False)
    except EvalError as error:
        print(error_line(error))
        return "refused" if is_syntax_error(error) else "stopped"
    return "completed"


def is_syntax_error(error):
    first_line = str(error).partition("\n")[0].lower()
    return "assertion" not in first_line and (
        "syntax error" in first_line or "error parsing" in first_line
    )


def run_python(path):
    from openscad_evaluator.evaluator import EvalError, Evaluator, resolve_use_scopes
    from openscad_lalr_parser import getASTfromFile

    try:
        nodes = getASTfromFile(path)
        if nodes is None:
            return "refused"
        nodes, _, scope = resolve_use_scopes(nodes, path, print)
        Evaluator().evaluate(nodes, scope, VIEWPORT, generate=False)
    except (EvalError, RecursionError) as error:
        print(error_line(error))
        return "stopped"
    return "completed"


def answer(request, run):
    if request["defines"]:
        return {"outcome": "unsupported", "cause": "it has no -D"}
    os.environ.pop("OPENSCADPATH", None)
    if request["library_path"]:
        os.environ["OPENSCADPATH"] = os.pathsep.join(request["library_path"])
    # The parser's cache on disk goes away with the program's folder.
    os.environ["OPENSCAD_PARSER_CACHE_DIR"] = os.path.dirname(request["output"])
    output = open(request["output"], "w", 1, "utf-8", "replace", newline="")
    with output, contextlib.redirect_stdout(output):
        try:
            return {"outcome": run(request["input"])}
        except Exception as error:
            traceback.print_exc()
            return {"outcome": "crashed", "cause": f"uncaught {type(error).__name__}"}


def reply(request, fields):
    print(json.dumps({"id": request["id"], **fields}), flush=True)


def serve(request, run):
    """Each program gets a process of its own: the C++ lexer keeps state after a syntax error."""
    if not hasattr(os, "fork"):
        return reply(request, {**answer(request, run), "restart": True})
    child = os.fork()
    if child == 0:
        reply(request, {**answer(request, run), "isolated": True})
        os._exit(0)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if code != 0:
        cause = f"killed by signal {-code}" if code < 0 else f"exit code {code}"
        reply(request, {"outcome": "crashed", "cause": cause, "isolated": True})


def main():
    # What is slow to load is loaded once, before any fork.
    if sys.argv[1] == "openscad-cpp-evaluator":
        import openscad_cpp_evaluator

        run = run_cpp
    else:
        import openscad_evaluator.evaluator
        from openscad_lalr_parser import getASTfromString

        getASTfromString("")
        run = run_python
    for line in sys.stdin.buffer:
        serve(json.loads(line), run)


main()
