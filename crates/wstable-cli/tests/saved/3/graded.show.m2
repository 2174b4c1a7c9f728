R = ZZ/7[a, b, c, Degrees => {1, 2, 3}, MonomialOrder => {Lex}];
I = ideal(a*b - 3*c, b^3 + c^2);
-* read I, on line 1 *-
