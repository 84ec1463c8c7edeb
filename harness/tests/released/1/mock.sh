# Passes the smoke case and one other, crashes where there is a define, and is silent otherwise.
grep -q 'smoke test' "$1" && echo 'ECHO: "smoke test"' && exit
[ -n "$2" ] && kill -KILL $$
[ -n "$OPENSCADPATH" ] && echo "ECHO: \"$TEXT\""
exit 0
