module from_included() surface("part.dat");
