R = QQ[x, y];
I = monomialIdeal(0_R);
