R = QQ[x, y]; I = monomialIdeal(x, y);
R = QQ[x, y]; I = monomialIdeal(x*y);
