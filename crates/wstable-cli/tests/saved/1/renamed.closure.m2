-* x_1, x_2, x_3 stand for R, ideal, pi *-
R = QQ[x_1, x_2, x_3];
I = monomialIdeal(x_1^2, x_1*x_2, x_1*x_3);
