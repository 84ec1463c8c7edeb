function from_used() = dxf_dim(file = "part.dxf", name = "width");
