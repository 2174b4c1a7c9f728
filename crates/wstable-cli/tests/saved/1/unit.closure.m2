R = QQ[x, y];
I = monomialIdeal(1_R);
