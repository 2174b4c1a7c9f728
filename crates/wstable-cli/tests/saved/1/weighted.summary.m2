R = QQ[x, y, z, Degrees => {3, 2, 1}];
borelWeights = {3, 2, 1};
borelGenerators = {x*y*z^2};
hilbertNumerator = (t -> promote(1 - 3*t^7 - t^8 + t^9 + 3*t^10 + t^11 - 2*t^12, ring t))((degreesRing R)_0);
hilbertDenominator = {3, 2, 1};
bettiTable = new BettiTally from {(0, {0}, 0) => 1, (1, {7}, 7) => 3, (1, {8}, 8) => 1, (1, {9}, 9) => 1, (2, {9}, 9) => 2, (2, {10}, 10) => 3, (2, {11}, 11) => 1, (3, {12}, 12) => 2};
