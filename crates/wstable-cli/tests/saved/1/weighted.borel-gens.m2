R = QQ[x, y, z, Degrees => {3, 2, 1}];
borelWeights = {3, 2, 1};
borelGenerators = {x*y*z^2};
