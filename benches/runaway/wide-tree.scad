// Printing a million million numbers that share their rows.
function times(x) = [for (i = [1 : 1000]) x];
echo(len(str(times(times(times(times(1 / 3)))))));
