R = ZZ/101[a, b];
I = monomialIdeal(a^101, b^101);
-* not exact: it rests on random changes of coordinates *-
