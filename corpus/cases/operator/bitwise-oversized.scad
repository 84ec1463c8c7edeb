// A bitwise operator takes NaN for 0, and a huge number for the nearest integer of 64 bits.
// rules: operator.bitwise
// accidents: oversized-bits-are-least

echo(~1e19, 1e19 | 0, (0 / 0) | 0);
echo(1 << (0 / 0));
