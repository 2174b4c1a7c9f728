//! The last question names the subject. Each script defines `I` and `J`, and then asks.

use wstable_formats::Reader;

use crate::shown;

const I: &str = "x,y,z: x^2,x*y";
const J: &str = "x,y,z: y^3";

/// Each of the `endings` makes `start` a script about `subject`, or one that is refused.
fn are_about(start: &str, subject: Option<&str>, endings: &[&str]) {
    for ending in endings {
        assert_eq!(shown(&Reader::new(), &format!("{start}\n{ending}\n")).ok().as_deref(), subject, "{ending}");
    }
}

#[test]
fn questions_in_macaulay2() {
    let start = "R = QQ[x,y,z]\nI = ideal(x^2, x*y)\nJ = ideal(y^3)";
    #[rustfmt::skip]
    are_about(start, Some(I), &[
        "betti res I",
        "betti res J\nt0 = cpuTime()\nbetti res I\nprint \"done\"\nn = 3",
        "saturate I",
        "foo I",
        "foo betti res I",
        "K = saturate I\nbetti res I",
        "betti res I\nK = saturate I",
        "for i from 0 to 5 do print hilbertFunction(i, I)",
        "apply(5, i -> hilbertFunction(i,I))",
        "<< \"dim \" << dim I << endl;",
        "betti res module I",
        "betti res prune comodule I",
        "betti res(R^1/I)",
        "hilbertSeries(R/I)",
        "dim R/I",
        "betti res I\ndim R",
        "C = res I\nbetti res J\nbetti C",
        "L = primaryDecomposition I",
        "betti res I\nif dim I > 2 then print \"big\"",
        "time betti res I",
        "elapsedTime C = res I",
        "print toString betti res I",
        "leadTerm I",
        "ideal leadTerm I",
        "m = gens I\nbetti res coker m",
        "res I\nbetti oo",
        "f = K -> betti res K\nf I",
        "isPrime I",
        "degree I\ndegree x",
        "assert(dim I == 1)",
        "(dim I, degree I)",
        "hilbertSeries(I, Reduce => true)",
        "betti res(I, LengthLimit => 2)",
        "betti res I\nQQ[t]",
        "betti res I\nS = QQ[u,v]\nK = ideal(u)",
        "dim variety I",
        "hilbertSeries comodule I",
        "betti res I -- saturate\nend\nbetti res J",
        "n = numgens J\nbetti res I\nn + 1",
        "assert(symbolicPower(I, 2) == ideal(x^4))",
        "G = gb(I, PairLimit => 5)",
        "gens gb(I, PairLimit => 5)",
    ]);
    #[rustfmt::skip]
    are_about(start, Some(J), &[
        "betti res I;betti res J",
        "J\nbetti res oo",
    ]);
    #[rustfmt::skip]
    are_about(start, None, &[
        "betti res saturate I",
        "betti res I\nbetti res(I:x)",
        "foo bar I",
        "betti res foo I",
        "K = saturate I\nbetti res K",
        "for i from 1 to 3 do print betti res I^i",
        "apply({I,J}, I -> betti res I)",
        "<< \"dim \" << dim saturate I << endl;",
        "betti res(I ++ J)",
        "betti res(I ** J)",
        "betti res Ext^1(R^1/I,R)",
        "M = Ext^2(R^1/I,R)\nbetti res I\nhilbertSeries M",
        "betti res I\nhilbertSeries R",
        "C = res I\nbetti res coker C.dd_2",
        "L = primaryDecomposition I\nbetti res L_0",
        "L = primaryDecomposition I\nbetti res first L",
        "betti res I\nI = I + J",
        "betti res I\nif n > 2 then betti res J",
        "betti res ideal leadTerm I",
        "betti res monomialIdeal leadTerm I",
        "betti res coker syz gens I",
        "betti res ker gens I",
        "betti res I\nbetti res oo",
        "saturate I\nbetti res oo",
        "betti res I^[2]",
        "betti res(I_0)",
        "betti res ideal(I_0 // x)",
        "f = K -> saturate K\nbetti res f I",
        "betti res I\nbetti res K",
        "regularity I\nregularity(I^2 : I)",
        "dim singularLocus I",
        "X = variety I\nhilbertPolynomial OO_X(1)",
        "degree(I/J)",
        "betti res I\nB = apply(3, k -> betti res J^k)",
        "dim I\ndegree {I, J}#-1",
        "betti res sub(I, x=>1)",
        "hilbertSeries prune Hom(I,R^1/I)",
        "dim top I",
        "C = res I\nbetti dual C",
        "betti res (I)^2 + 1",
        "S = R/I\nbetti res ideal vars S",
        "betti(res I ** res J)",
        "B = betti res saturate I;\nB",
        "betti res I\nscan({1,2}, k -> print betti res J^k)",
        "betti res ideal gens gb(I, PairLimit => 5)",
        "betti res I\ndegree minors_2 matrix{{x,y},{y,z}}",
        "K = if n > 1 then saturate I else I\ndim K",
        "betti(res I, Weights => {2})",
    ]);
}

#[test]
fn questions_in_singular() {
    let start = "ring R = 0,(x,y,z),dp;\nideal I = x2, xy;\nideal J = y3;";
    #[rustfmt::skip]
    are_about(start, Some(I), &[
        "betti(mres(I,0));",
        "resolution r = mres(I,0); print(betti(r),\"betti\");",
        "resolution r = res(I,0); r = minres(r); r;",
        "ideal K = std(I); hilb(K); int t = timer;",
        "module M = I; betti(mres(M,0));",
        "int t = timer; dim(std(I)); timer - t;",
        "for (int k=1;k<3;k++) { vdim(std(I)); }",
        "list L = mres(I,0); betti(L);",
        "\"dim:\", dim(std(I));",
        "printf(\"%s\", dim(std(I)));",
    ]);
    #[rustfmt::skip]
    are_about(start, Some(J), &[
        "dim(std(I)); dim(std(J));",
    ]);
    #[rustfmt::skip]
    are_about(start, None, &[
        "betti(mres(sat(I,J)[1],0));",
        "ideal K = quotient(I,J); hilb(std(K));",
        "hilb(std(jacob(I)));",
        "hilb(lead(std(I)));",
        "module M = syz(I); betti(mres(M,0));",
        "for (int k=1;k<3;k++) { vdim(std(I^k)); }",
        "list L = primdecGTZ(I); dim(std(L[1][1]));",
        "qring q = std(I); betti(mres(maxideal(1),3));",
        "dim(std(I)); printf(\"%s\", dim(std(J:I)));",
    ]);
}

#[test]
fn questions_in_sage() {
    let start = "R.<x,y,z> = QQ[]\nI = R.ideal(x^2, x*y)\nJ = R.ideal(y^3)";
    #[rustfmt::skip]
    are_about(start, Some(I), &[
        "I.hilbert_series()",
        "[I.hilbert_polynomial()(k) for k in range(3)]",
        "for k in range(3):\n    print(I.dimension())",
        "r = I.graded_free_resolution()\nr.betti(1)",
        "I.hilbert_series().numerator()",
        "I.hilbert_series().factor().value()",
        "I.groebner_basis()\nt = cputime()",
        "%time I.groebner_basis()",
    ]);
    #[rustfmt::skip]
    are_about(start, Some(J), &[
        "print(I.dimension(), J.dimension())",
        "I.dimension()\nprint(f\"{J.dimension()}\")",
    ]);
    #[rustfmt::skip]
    are_about(start, None, &[
        "I.saturation(J)[0].hilbert_series()",
        "I.quotient(J).dimension()",
        "I.dimension()\nG = (I if n else J).groebner_basis()",
        "I.dimension()\n[I, J][-1].is_prime()",
        "(lambda K: K^2)(I).dimension()",
        "for P in I.associated_primes():\n    print(P.dimension())",
        "ideal([g.lm() for g in I.groebner_basis()]).hilbert_series()",
        "print(f\"{I.quotient(J).dimension()}\")",
        "Q = R.quotient(I)\nQ.ideal(x).dimension()",
        "%time J = J.quotient(I)\nJ.dimension()",
    ]);
}
