R = QQ[x, y, z, Degrees => {3, 2, 1}];
I = monomialIdeal(x^3, x^2*y, x^2*z, x*y^2, x*y*z^2);
