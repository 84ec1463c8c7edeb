// A module that calls itself twice.
module m() { m(); m(); }
m();
