function width() = "library";
