$fn = 4;
module peg() circle();
