R = ZZ/32003[a, b, c, Degrees => {8, 2, 1}];
I = monomialIdeal(a^2, a*b, a*c^2, b^4);
-* not exact: it rests on random changes of coordinates *-
