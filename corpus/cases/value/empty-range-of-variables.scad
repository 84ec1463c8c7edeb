// An empty range draws no warning if a part of it is not a literal.
// rules: value.range
last = 1;
echo([for (i = [3 : 1 : last]) i]);
echo([for (i = [last : -1 : 3]) i]);
