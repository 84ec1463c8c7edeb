module fine() { $fn = 4; children(); }
