// A byte-order mark between two tokens is a syntax error.
// rules: syntax.grammar
echo(1,﻿2);
