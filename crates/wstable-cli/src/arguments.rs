//! The commands, as the user types them.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, ArgGroup, Args, Parser, ValueEnum};

use crate::numbers::parse_whole;
use crate::options::{One, Options, Ordered, Pair, RingOptions, Settings, parse_part, parse_seconds};

/// Betti tables, generic initial ideals, and exact computations with strongly stable and w-stable monomial ideals.
#[derive(Debug, Parser)]
#[command(
    name = "wstable",
    version,
    propagate_version = true,
    max_term_width = 100,
    after_help = "\
Examples:
  wstable summary 'b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c'
  wstable summary -w 3,2,1 --closure 'x*y*z^2'

`wstable COMMAND --help` has the options of a command.
Exit status: 0 done; 1 the answer of is-stable is no; 2 bad input, or past a limit."
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Subcommand,
}

#[derive(Debug, clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Subcommand {
    /// The main facts about a monomial or homogeneous ideal, on one screen
    #[command(after_help = "Example:\n  wstable summary -w 3,2,1 --closure 'x*y*z^2'")]
    Summary(One),

    /// The ring and the generators as they were understood, in any system's notation
    #[command(
        after_help = "Example:\n  wstable show 'R = ZZ/7[a..d]; I = minors(2, matrix{{a,b,c},{b,c,d}})' --format singular"
    )]
    Show(One),

    /// The generic initial ideal of any ideal, and whether it is w-stable
    #[command(after_help = "Example:\n  wstable gin 'y^2 - x*z, x^2*z - y*z^2'")]
    Gin(Ordered),

    /// The initial ideal of any ideal
    #[command(after_help = "Example:\n  wstable initial --order lex 'y^2 - x*z, x^2*z - y*z^2'")]
    Initial(Ordered),

    /// The minimal generators of the smallest w-stable ideal that contains some monomials
    #[command(after_help = "Example:\n  wstable closure -w 3,2,1 'x*y*z^2'")]
    Closure {
        #[command(flatten)]
        input: One,
        /// Count the generators without listing them
        #[arg(long)]
        count: bool,
    },

    /// The weighted Borel generators of a w-stable ideal
    #[command(after_help = "Example:\n  wstable borel-gens -w 2,1 'x^2, x*y^2, y^4'")]
    BorelGens(One),

    /// Whether an ideal is w-stable (strongly stable, without -w), with a witness if not
    #[command(after_help = "Example:\n  wstable is-stable -w 2,1 'x, y^2'")]
    IsStable {
        #[command(flatten)]
        input: One,
        /// Ask only whether it is stable in the sense of Eliahou and Kervaire
        #[arg(long)]
        eliahou_kervaire: bool,
    },

    /// The intersection of two monomial ideals
    #[command(after_help = "Example:\n  wstable intersect 'x, y' 'y, z'")]
    Intersect(Pair),

    /// The product of two monomial ideals
    #[command(after_help = "Example:\n  wstable product -w 2,1 --closure y y")]
    Product(Pair),

    /// The saturation of a monomial ideal by the ideal of all variables
    #[command(after_help = "Example:\n  wstable saturate --closure 'x*y*z^2'")]
    Saturate(One),

    /// The radical of a monomial ideal
    #[command(after_help = "Example:\n  wstable radical 'x^2*y, y^2, x*z^3'")]
    Radical(One),

    /// The tree of a strongly stable ideal, or of one monomial to a given depth
    #[command(after_help = "Example:\n  wstable tree -w 4,2,1 --closure 'y^2*z'")]
    Tree {
        #[command(flatten)]
        input: One,
        /// Take one monomial, and let the vertices of weighted degree below D branch
        #[arg(long, value_name = "D")]
        depth: Option<u128>,
    },

    /// The weighted Catalan diagram of one monomial
    #[command(after_help = "Example:\n  wstable catalan -w 3,2,1 'x*y^3*z^2'")]
    Catalan(One),

    /// A Stanley decomposition of the quotient by a monomial ideal
    #[command(after_help = "Example:\n  wstable stanley -w 3,2,1 --closure 'x*y*z^2'")]
    Stanley(One),

    /// The Hilbert series, function and polynomial of the quotient by a monomial or homogeneous ideal
    #[command(after_help = "Example:\n  wstable hilbert --closure 'y^2*z' --values 5")]
    Hilbert {
        #[command(flatten)]
        input: One,
        /// Also give the Hilbert function in the degrees 0 to D
        #[arg(long, value_name = "D", value_parser = parse_whole)]
        values: Option<u64>,
        /// Give the series in lowest terms and by Stanley pieces, however long they are
        #[arg(long)]
        all_forms: bool,
    },

    /// The graded Betti numbers of the quotient by a monomial or homogeneous ideal
    #[command(after_help = "Example:\n  wstable betti 'b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c'")]
    Betti {
        #[command(flatten)]
        input: One,
        /// Also give the numbers of a monomial ideal by multidegree
        #[arg(long)]
        multigraded: bool,
        /// Also give the characteristics in which the table of a monomial ideal differs, and the tables there
        #[arg(long)]
        all_characteristics: bool,
    },

    /// The graded Poincaré series of that quotient, without its constant
    #[command(after_help = "Example:\n  wstable poincare -w 3,2,1 --closure 'x*y*z^2'")]
    Poincare(One),

    /// The Eliahou–Kervaire resolution of the quotient by a stable ideal
    #[command(after_help = "Example:\n  wstable resolution 'x^2, x*y, y^3' --format m2")]
    Resolution(One),

    /// The associated and minimal primes of a monomial ideal
    #[command(after_help = "Example:\n  wstable primes 'x*y, y*z, x*z'")]
    Primes(One),

    /// The irreducible or primary components of a monomial ideal
    #[command(after_help = "Example:\n  wstable decompose 'x^2*y, y^2, x*z^3'")]
    Decompose {
        #[command(flatten)]
        input: One,
        /// Give one primary component for each associated prime
        #[arg(long)]
        primary: bool,
    },

    /// The Alexander dual of a monomial ideal
    #[command(after_help = "Example:\n  wstable dual 'x^2*y, y^2, x*z^3'")]
    Dual {
        #[command(flatten)]
        input: One,
        /// The exponents of the monomial that it is taken in [default: the lcm of the generators]
        #[arg(long, value_name = "2,2,3", value_delimiter = ',', action = ArgAction::Set)]
        bound: Option<Vec<u32>>,
    },

    /// The weak and strong Lefschetz properties of an Artinian homogeneous ideal, and the maps that fail
    #[command(after_help = "Example:\n  wstable lefschetz 'x^3, y^3, z^3, x*y*z'")]
    Lefschetz(One),

    /// The lex ideal with the Hilbert function of an ideal, or with a given function or polynomial
    #[command(
        after_help = "Examples:\n  wstable lex -n 3 'x^2, x*y, y^2'\n  wstable lex -n 4 --hilbert-polynomial '3*t+1'\n  \
                      wstable lex --hilbert-function 1,3,4,2"
    )]
    Lex {
        #[command(flatten)]
        input: One,
        /// Only test whether a monomial ideal is a lex segment ideal
        #[arg(long)]
        test: bool,
        /// Build the saturated lex ideal of this polynomial in t, in the ring that -n or --vars gives
        #[arg(long, value_name = "P", allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["test", "ideal", "file", "each_line", "closure"])]
        hilbert_polynomial: Option<String>,
        /// Build the lex ideal with these values from degree 0. The rest are 0, or as large as can be after `...`
        #[arg(long, value_name = "1,3,4,2", allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["test", "ideal", "file", "each_line", "closure", "hilbert_polynomial"])]
        hilbert_function: Option<String>,
    },

    /// The weights for which a strongly stable ideal is principal, or a proof that there are none
    #[command(after_help = "Example:\n  wstable cone 'x^3, x^2*y, x*y^3, x*y^2*z'")]
    Cone(One),

    /// The weights that give a strongly stable ideal the fewest Borel generators
    #[command(after_help = "Example:\n  wstable compress 'x^2, x*y, x*z, y^3, y^2*z, y*z^2, z^4'")]
    Compress {
        #[command(flatten)]
        input: One,
        /// Give the best found after this many seconds
        #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds)]
        time_limit: Duration,
    },

    /// Whether a hyperplane cuts off the standard monomials of an Artinian ideal
    #[command(after_help = "Example:\n  wstable corner-cut 'x^2, x*y, y^3'")]
    CornerCut(One),

    /// The Gröbner fan of generic equations or points, and whether its initial ideals are w-stable
    #[command(after_help = "Example:\n  wstable fan --degrees 2,2,2")]
    Fan(FanArguments),

    /// All w-stable ideals with a given Hilbert polynomial, function or colength, one on each line
    #[command(after_help = "Example:\n  wstable enumerate -n 4 --hilbert-polynomial '3*t+1'")]
    Enumerate(EnumerateArguments),

    /// The dimension of the tangent space of the Hilbert scheme at a monomial ideal
    #[command(after_help = "Example:\n  wstable tangent -n 4 'x_1^2, x_1*x_2, x_2^2'")]
    Tangent(One),

    /// Weights that make a strongly stable ideal a segment, or a proof that there are none
    #[command(after_help = "Example:\n  wstable segment --kind reg 'x^2, x*y, y^3'")]
    Segment {
        #[command(flatten)]
        input: One,
        /// Test the ideal as it is, or truncated at its regularity or at its Gotzmann number
        #[arg(long, value_enum, default_value_t = Kind::Gen)]
        kind: Kind,
    },

    /// The Borel graph of a Hilbert polynomial, with the tangent dimension at each ideal
    #[command(after_help = "Example:\n  wstable graph -n 4 --hilbert-polynomial '5*t-2' --format dot")]
    Graph {
        /// The Hilbert polynomial, in t
        #[arg(long, value_name = "P", allow_hyphen_values = true)]
        hilbert_polynomial: String,
        #[command(flatten)]
        options: Options,
    },

    /// Tab completion for a shell
    #[command(after_help = "Example:\n  wstable completions bash")]
    Completions {
        /// The shell to write the script for
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("family").required(true))]
pub(crate) struct FanArguments {
    /// Generic equations of these degrees, in as many variables
    #[arg(long, group = "family", value_name = "2,2,2", allow_hyphen_values = true)]
    pub(crate) degrees: Option<String>,
    /// This many generic points, in the ring that -n or --vars gives
    #[arg(long, group = "family", value_name = "N")]
    pub(crate) points: Option<usize>,
    /// The output of gfan_bases, or - for standard input
    #[arg(long, group = "family", value_name = "FILE", conflicts_with_all = ["vars", "variable_count"])]
    pub(crate) gfan: Option<PathBuf>,
    /// The seed of the random coefficients
    #[arg(long, default_value_t = 0, value_parser = parse_whole)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) ring: RingOptions,
    #[command(flatten)]
    pub(crate) settings: Settings,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("size").required(true).multiple(true))]
pub(crate) struct EnumerateArguments {
    /// The saturated ideals with this Hilbert polynomial in t
    #[arg(long, group = "size", value_name = "P", allow_hyphen_values = true)]
    pub(crate) hilbert_polynomial: Option<String>,
    /// The Artinian ideals that leave out this many monomials
    #[arg(long, group = "size", value_name = "N", value_parser = parse_whole, conflicts_with = "hilbert_polynomial")]
    pub(crate) colength: Option<u64>,
    /// The ideals with these values from degree 0. The rest are 0, or as large as can be after `...`
    #[arg(long, group = "size", value_name = "1,3,4,2", allow_hyphen_values = true)]
    pub(crate) hilbert_function: Option<String>,
    /// Only those with no minimal generator of degree above R
    #[arg(long, value_name = "R", value_parser = parse_whole)]
    pub(crate) max_degree: Option<u64>,
    /// Only those that contain no variable
    #[arg(long)]
    pub(crate) nondegenerate: bool,
    /// Only the K-th of N disjoint parts of about equal work
    #[arg(long, value_name = "K/N", value_parser = parse_part, allow_hyphen_values = true)]
    pub(crate) part: Option<(u64, u64)>,
    /// With --format m2 or singular: one ring R and one list idealList
    #[arg(long, conflicts_with = "count")]
    pub(crate) list: bool,
    /// Count the ideals without listing them
    #[arg(long)]
    pub(crate) count: bool,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Kind {
    Gen,
    Reg,
    Hilb,
}

/// Puts a space before an ideal that begins with a sign or a comment, so that it is not taken for an option.
pub(crate) fn shield(argument: OsString) -> OsString {
    let is_ideal = match argument.as_encoded_bytes() {
        [b'-', b'-', rest @ ..] => rest.first().is_some_and(|next| !next.is_ascii_alphabetic()),
        [b'-', b'x' | b'y' | b'z', ..] => true,
        [b'-', b'w' | b'n', rest @ ..] => rest.iter().any(|byte| b"^*".contains(byte)),
        [b'-', rest @ ..] => rest.iter().any(|byte| b"^*+-(".contains(byte)),
        _ => false,
    };
    if is_ideal { [" ".into(), argument].into_iter().collect() } else { argument }
}
