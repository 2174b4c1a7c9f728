R = QQ[x_1, x_2, x_3, x_4]; I = monomialIdeal(x_1^2, x_1*x_2, x_2^2);
R = QQ[x_1, x_2, x_3, x_4]; I = monomialIdeal(x_1^2, x_1*x_2, x_1*x_3, x_2^3);
R = QQ[x_1, x_2, x_3, x_4]; I = monomialIdeal(x_1, x_2^4, x_2^3*x_3);
