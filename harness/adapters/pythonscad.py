"""Serves the OpenSCAD evaluator inside PyPI's pythonscad over the JSON-lines protocol.

The wheel is a Python module with no executable. Its `scad()` runs a script, but nothing in it sets
up what the executable's start-up would: the built-in modules, the library path and `-D`. So this
calls the exported C++ functions that do, by the names that GCC gives them on Linux.
"""


# `run` empties this module, so that all that it needs has to be local to this function.
def main():
    import ctypes
    import json
    import os
    import sys
    from builtins import BaseException, UnicodeDecodeError, id, len, object, open

    import _openscad

    class String(ctypes.Structure):
        """libstdc++'s `std::string`, over bytes that Python owns."""

        _fields_ = [
            ("data", ctypes.c_char_p),
            ("length", ctypes.c_size_t),
            ("spare", ctypes.c_size_t * 2),
        ]

    STRING = "NSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEEE"
    library = ctypes.CDLL(_openscad.__file__)

    def start_up():
        home = os.fsencode(os.path.dirname(_openscad.__file__))
        library["_ZN8Builtins10initializeEv"]()
        register = library["_ZN13PlatformUtils23registerApplicationPathERK" + STRING]
        register(ctypes.byref(String(home, len(home))))

    def export(shape):
        """The CSG export of what `scad()` returned, which is a group around the script's nodes."""
        node = ctypes.c_void_p.from_address(id(shape) + object.__basicsize__)
        tree, text = ctypes.create_string_buffer(1024), String()
        make = library["_ZN4TreeC1ESt10shared_ptrIK12AbstractNodeE" + STRING]
        make(tree, (ctypes.c_void_p * 2)(node.value, None), ctypes.byref(String(b"", 0)))
        dump = library["_ZNK4Tree9getStringERK12AbstractNodeRK" + STRING]
        dump(ctypes.byref(text), tree, node, ctypes.byref(String(b"\t", 1)))
        lines = text.data.splitlines(keepends=True)[1:-1]
        return b"".join(line.removeprefix(b"\t") for line in lines) + b"\n"

    def run(request, script):
        """Prints the script's messages to the request's output, and returns the exit code."""
        output = os.open(request["output"], os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666)
        os.dup2(output, 1)
        os.dup2(output, 2)
        os.chdir(os.path.dirname(request["input"]))
        os.environ.pop("OPENSCADPATH", None)
        if request["library_path"]:
            os.environ["OPENSCADPATH"] = os.pathsep.join(request["library_path"])
        library["_Z11parser_initv"]()

        # As with `-D`, the assignments end the main file, and through this variable each used file.
        defines = "".join(f"{define};\n" for define in request["defines"])
        encoded = defines.encode()
        commands = String.in_dll(library, "_Z20commandline_commandsB5cxx11")
        commands.data, commands.length = encoded, len(encoded)

        # The fork calls a function of Python's main module for a name that the script lacks.
        sys.modules["__main__"].__dict__.clear()
        is_refused, shape = False, None
        try:
            shape = _openscad.scad(f"{script}\n\x03\n{defines}")
        except BaseException as error:
            # The other errors are left over from those look-ups, and the script has run.
            is_refused = "Error in SCAD code" in f"{error} {error.__cause__}"
        library.fflush(None)
        if shape is not None and "tree" in request:
            with open(request["tree"], "wb") as file:
                file.write(export(shape))
        return 1 if is_refused else 0

    def answer(request):
        try:
            with open(request["input"], encoding="utf-8", newline="") as file:
                script = file.read()
        except UnicodeDecodeError:
            script = "\0"
        if "\0" in script:
            return {"outcome": "unsupported", "cause": "it takes a script only as Python text"}
        # The parser keeps state, so each script gets a process of its own.
        child = os.fork()
        if child == 0:
            code = 101
            try:
                code = run(request, script)
            finally:
                os._exit(code)
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if code < 0:
            return {"outcome": "crashed", "cause": f"killed by signal {-code}"}
        return {"exit_code": code}

    start_up()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)


main()
