R = QQ[x_1, x_2, x_3, x_4, x_5, Degrees => {2, 1, 3, 1, 1}];
borelWeights = {1, 1, 1, 1, 1};
borelGenerators = {x_2*x_5^3};
