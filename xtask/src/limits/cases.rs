//! The command lines. No argument has a space, and `< name` ends a line that reads one of the long inputs.

use std::fmt;

/// Each of these is run on each of [`MONOMIAL_IDEALS`].
const MONOMIAL_COMMANDS: &[&str] = &[
    "summary",
    "closure",
    "closure --count",
    "borel-gens",
    "is-stable",
    "intersect x_1*x_2^9",
    "product x_1*x_2^9",
    "saturate",
    "tree",
    "stanley",
    "hilbert",
    "hilbert --all-forms",
    "betti",
    "betti --multigraded",
    "betti --all-characteristics",
    "poincare",
    "resolution",
    "primes",
    "decompose",
    "decompose --primary",
    "radical",
    "dual",
    "lefschetz",
    "lex",
    "lex --test",
    "cone",
    "compress --time-limit 0.05",
    "corner-cut",
    "tangent",
    "segment",
    "initial",
    "gin",
];

const MONOMIAL_IDEALS: &[&str] = &[
    "-c x_3^1000000",
    "-c x_30^30",
    "-c x_4096^2",
    "-c x_1000^1000000",
    "-c -w 1000003,10007,101,7,1 x_2*x_5^100000000",
    "-c < long-product",
    "-c < antichain",
    "-c < few-incomparable",
    "-c < some-incomparable",
    "-c < sparse",
    "< scattered",
    "< staircase",
    "< variables",
    "< late-witness",
];

/// Each of these is run on each of [`POLYNOMIAL_IDEALS`].
const POLYNOMIAL_COMMANDS: &[&str] = &[
    "initial",
    "initial --order lex --characteristic 7",
    "gin",
    "gin --order lex",
    "hilbert",
    "summary",
    "lex",
    "betti",
];

const POLYNOMIAL_IDEALS: &[&str] = &[
    "x^1000000-y*z^999999,y^999999*x-z^1000000",
    "a^40-b^39*c+d^40,b^41-c^40*d+a*e^40,c^42-a^21*b^21+e^42",
    "3^100000*x^3+5^70000*y^2*z,7^60000*x*y^2+z^3",
    "x_1*x_4096-x_2000^2,x_2^2-x_3*x_4000",
    "< binomials",
];

const LINES: &[&str] = &[
    "initial --order lex --characteristic 7 x-y^1000000,x^50",
    "initial x^1000000-y*z^999999,y^999999*x-z^1000000,x*y*z-z^3",
    "initial --characteristic 7 --vars x,y,z,u,v x^1000,x-y-z-u-v",
    "gin --characteristic 101 x^101,y^101,z^101",
    // The reader.
    "is-stable (x+y+z)^100000",
    "is-stable 3^4000000000*x",
    "is-stable (3^1000000*x+5^1000000*y)^20",
    "is-stable (2/3*x+5/7*y)^5000",
    "is-stable ideal(a,b,c,d,e)^1000",
    "is-stable 3^3000000*x+y",
    "is-stable < long-sum",
    "is-stable < long-number",
    "is-stable < long-fraction",
    "is-stable < many-fractions",
    "is-stable < long-exponent",
    "is-stable < long-entry",
    "is-stable < squarings",
    "is-stable < doublings",
    "is-stable < many-rings",
    "show R=QQ[x_1..x_900];I=minors(15,genericMatrix(R,30,30))",
    "show R=QQ[x_1..x_900];I=minors(2,genericMatrix(R,30,30))",
    "show R=QQ[x_1..x_900];I=ideal(det(genericMatrix(R,30,30)))",
    "show R=QQ[a..h];I=intersect((ideal(a,b,c,d))^40,(ideal(e,f,g,h))^40)",
    // Lists that are not stable.
    "is-stable --eliahou-kervaire < late-witness",
    "hilbert < sparse",
    "hilbert < squares",
    "corner-cut < squares",
    "corner-cut x^1000000,y^1000000,z^1000000,x*y*z",
    "lex x^1000000,y^1000000,z^1000000",
    "betti < squares",
    "betti < star",
    "betti --multigraded < star",
    "betti --multigraded < graph",
    "betti < graph",
    "summary < graph",
    "betti x^4000000000,y^4000000000,x^7*y^9*z^4000000000",
    "primes < matching",
    "decompose < matching",
    "decompose --primary < matching",
    "dual < matching",
    "saturate < matching",
    "stanley < matching",
    "tangent < matching",
    "summary < matching",
    "primes < sparse",
    "decompose < sparse",
    "saturate < sparse",
    "tangent < squares",
    "tangent < graph",
    "dual < squares",
    "lefschetz < squares",
    "lefschetz x^1000000,y^1000000,z^1000000",
    "lefschetz --characteristic 2 x^4096,y^4096",
    "lefschetz x^1000000,x^999999*y,x^999998*y^3,x*y^1000000,y^2000000",
    "tangent x^4000000000,y^4000000000,x^7*y^9*z^4000000000",
    // Tables of polynomials.
    "betti < permanents",
    "betti --characteristic 2 < permanents",
    "betti < quadrics",
    "betti --characteristic 3 < quadrics",
    "summary < quadrics",
    "betti a^300,b^300,a*c^299-b*d^299",
    "betti --grading 1000003,1000033,1 x*z^30-y,x^2*y,y^3,z^5000000*x",
    // Weights.
    "borel-gens -w 3,1 < staircase",
    "intersect -c -w 1000003,10007,101,7,1 x_2^900 x_5^10000000",
    "product -c -w 9,8,7,6,5,4,3,2,1 x_9^900 x_9",
    "segment --kind reg -c -n 4 x_3^1000",
    "segment --kind hilb -c -n 6 x_3^30",
    "tangent -c -n 4 x_3^60",
    "tangent -c -n 2000 x_2^3",
    "cone -c x_2*x_4^3*x_6^40",
    "cone -c x_1*x_100*x_200",
    "cone -c -n 4096 x_2^2",
    "compress --time-limit 0.05 -c -w 13,11,7,5,3,2 x_2*x_4^3*x_6^60,x_3^9*x_5^20",
    // Long tables and series.
    "catalan x_3^1000000",
    "catalan x_300^3000",
    "catalan x_4096^100 --format json",
    "catalan -w 10000000,1 y",
    "tree x^1000000 --format json",
    "tree --depth 1000000 x_3^1000000 --format dot",
    "tree -c x_4096 --format json",
    "hilbert x --values 10000000",
    "hilbert -n 300 x_1 --values 20000",
    "hilbert -n 4096 x_1 --values 2000",
    "hilbert --all-forms -w 18446744073709551557,1 x^2",
    "hilbert --all-forms -w 963761198400,720720,1 x^2,y^3,x*y*z",
    "hilbert --all-forms --grading 1000003,1,1 -c z^30",
    "hilbert --all-forms --grading 1000003,1,1 y^1000000,z^999999",
    "hilbert --all-forms -n 4096 x_1^4000000000",
    "betti -c x_300^2000",
    "betti -c x_1*x_500^1900",
    "betti -c --grading 1,1000,1000000,1000000000 x_4^100",
    "resolution -c x_16",
    "resolution -c x_4^40 --format m2",
    "stanley x^4000000000",
    "stanley -c x_3^100000 --format latex",
    "closure -c x_30^30 --format m2",
    "closure -c x_30^30 --format latex",
    "closure -c y^1000000000 --format svg",
    "betti -c x_30^30 --format m2",
    "hilbert -c x_30^30 --format singular",
    "primes -c x_30^30 --format m2",
    "summary -c x_30^30 --format m2",
    "summary -c x_30^30 --format json",
    // Hilbert polynomials and functions.
    "lex -n 70 --hilbert-polynomial t^64",
    "lex -n 22 --hilbert-polynomial t^20",
    "lex -n 4096 --hilbert-polynomial 1000000*t",
    "lex -n 70 --hilbert-polynomial (2^60*t+1)^64",
    "lex -n 70 --hilbert-polynomial binomial(t/3^30+1/7^9,64)",
    "lex --hilbert-function 1,4096,8000000,10000000000,9000000000000",
    "enumerate -n 5 --colength 120 --count",
    "enumerate -n 4096 --colength 40 --count",
    "enumerate -n 2 --colength 1000000 --count",
    "enumerate -n 3 --colength 100000",
    "enumerate -n 4096 --colength 1000",
    "enumerate -n 4 --colength 300 --max-degree 10",
    "enumerate -n 30 --colength 100 --nondegenerate",
    "enumerate -n 6 --colength 200 --part 999/1000",
    "enumerate -n 5 --hilbert-polynomial 30*t",
    "enumerate -n 5 --hilbert-polynomial 1000*t^2 --count",
    "enumerate --hilbert-function 1,10,40,100,200,300,100 --count",
    "graph -n 4 --hilbert-polynomial 40",
    "graph -n 4 --hilbert-polynomial 8*t-10",
    "graph -n 2000 --hilbert-polynomial 4",
    "graph -n 2 --hilbert-polynomial 1000000",
    // Fans.
    "fan --degrees 2,2,34",
    "fan --degrees 3,3,3",
    "fan --degrees 2,2,2,2",
    "fan --degrees 1000",
    "fan --degrees 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,2",
    "fan --points 60 -n 2",
    "fan --points 12 -n 4",
    "fan --points 2 -n 300",
    "fan --points 1 -n 4096",
    "fan --points 2000 -n 1",
    "fan --gfan - < gfan-power",
    "fan --gfan - < gfan-degree",
    "fan --gfan - < gfan-variables",
    "fan --gfan - < gfan-number",
];

/// These are run with a memory limit of [`SMALL_MEBIBYTES`].
const HUNGRY: &[&str] = &[
    "hilbert -c z^5000000",
    "resolution -c x_18",
    "tree -c x_12^12",
    "catalan x_3^3000000",
    "closure --count < sparse",
    "initial -c x_14^14",
    "is-stable (a+b+c+d+e)^100",
    "initial --characteristic 7 --vars x,y,z,u,v x^1000,x-y-z-u-v",
    "betti < quadrics",
    "betti --multigraded < graph",
    "primes < matching",
    "dual < matching",
    "gin --vars x,y,z,u x^30,y^30,z^30,u^30",
];

const SMALL_MEBIBYTES: u64 = 64;

pub(super) struct Case {
    line: String,
    /// The name of its standard input, which is empty if it reads none.
    pub(super) input: &'static str,
    pub(super) mebibytes: Option<u64>,
}

impl Case {
    fn new(command: &str, rest: &'static str, mebibytes: Option<u64>) -> Self {
        let (rest, input) = rest.split_once("< ").unwrap_or((rest, ""));
        let memory = mebibytes.map_or(String::new(), |mebibytes| format!("--memory-limit {mebibytes}M"));
        let line = [command, rest, &memory].join(" ").split_whitespace().collect::<Vec<&str>>().join(" ");
        Self { line, input, mebibytes }
    }

    pub(super) fn arguments(&self) -> impl Iterator<Item = &str> {
        self.line.split(' ')
    }

    /// Whether it prints a list that takes no budget, and so may go on while its pipe is open.
    pub(super) fn is_stream(&self) -> bool {
        let streams = "closure stanley decompose enumerate intersect product saturate lex initial gin";
        let is_script = self.line.contains("--format m2") || self.line.contains("--format singular");
        is_script || self.arguments().next().is_some_and(|command| streams.split(' ').any(|stream| stream == command))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.line)?;
        if self.input.is_empty() { Ok(()) } else { write!(f, " < {}", self.input) }
    }
}

pub(super) fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (commands, ideals) in [(MONOMIAL_COMMANDS, MONOMIAL_IDEALS), (POLYNOMIAL_COMMANDS, POLYNOMIAL_IDEALS)] {
        for ideal in ideals {
            cases.extend(commands.iter().map(|command| Case::new(command, ideal, None)));
        }
    }
    cases.extend(LINES.iter().map(|line| Case::new("", line, None)));
    cases.extend(HUNGRY.iter().map(|line| Case::new("", line, Some(SMALL_MEBIBYTES))));
    cases
}
