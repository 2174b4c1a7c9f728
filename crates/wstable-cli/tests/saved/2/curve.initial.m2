R = ZZ/7[x, y, z];
I = monomialIdeal(x*y^2, x*z, y^4);
