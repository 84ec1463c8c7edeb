// A module's default reads the variable at the declaration, not the caller's.
// rules: parameter.default-scope
tone = "file";
module show(value = tone) echo(value);
module caller() { tone = "caller"; show(); }
caller();
