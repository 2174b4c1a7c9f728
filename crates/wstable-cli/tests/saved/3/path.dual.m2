R = QQ[x, y, z];
I = monomialIdeal(x*z, y);
