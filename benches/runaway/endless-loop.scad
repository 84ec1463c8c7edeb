// A C-style loop whose string grows.
echo([for (s = ""; true; s = str(s, "a")) 0]);
