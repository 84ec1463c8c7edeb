function from_included() = dxf_dim(file = "part.dxf", name = "width");
