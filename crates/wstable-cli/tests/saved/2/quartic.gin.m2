R = QQ[a, b, c, d];
I = monomialIdeal(a^2, a*b^2, a*b*c, b^3);
-* not exact: it rests on random changes of coordinates, modulo random primes *-
