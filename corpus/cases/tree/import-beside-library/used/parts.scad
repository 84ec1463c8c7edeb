module from_used() import("part.stl");
