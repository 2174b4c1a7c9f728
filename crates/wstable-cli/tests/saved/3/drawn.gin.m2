R = QQ[x, y];
I = monomialIdeal(x^2, x*y, y^3);
-* not exact: it rests on random changes of coordinates, modulo random primes *-
