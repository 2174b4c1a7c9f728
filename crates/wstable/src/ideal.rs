//! An ideal of any kind, with its ring.

use std::sync::{Arc, OnceLock};

use wstable_bases::internal::{Claim, KeptBasis, Means, Study};
use wstable_combinatorics::internal::{closure_within, listed_ideal};
use wstable_combinatorics::{Primes, StableIdeal, WStableIdeal};
use wstable_core::internal::{ideal_within, same_variable_count, unlimited};
use wstable_core::{Budget, Error, Grading, MonomialIdeal, MonomialList, Variables, Weights};
use wstable_formats::{Choice, Generators, Listing, Presentation};
use wstable_groebner::{Characteristic, Evidence, PolynomialIdeal, Ring, TermOrder};
use wstable_homology::internal::Extent;
use wstable_homology::{BettiTable, HilbertSeries};
use wstable_ring::internal::{Polynomials, display_polynomial};

use crate::memo::{Memo, remembered};
use crate::origin::Origin;
use crate::refusal::{Reason, Refusal};

/// An ideal that is given by polynomials, by monomials or by Borel generators, with its ring.
///
/// Parse one from text, or make one from generators. It remembers what its questions have in common, such as its
/// minimal generators and its initial ideal, and a clone shares all of that.
///
/// # Examples
/// ```
/// use wstable::{Budget, Ideal, Weights};
///
/// let budget = Budget::default();
/// let closure = "x*y*z^2".parse::<Ideal>()?.with_weights(Weights::new([3, 2, 1])?)?.closure(&budget)?;
/// assert_eq!(closure.to_string(), "the (3,2,1)-stable closure of (x*y*z^2)");
/// assert_eq!(closure.monomial_ideal(&budget)?.generators().len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Ideal {
    ring: Arc<Ring>,
    choice: Option<Arc<Choice>>,
    origin: Option<Arc<Origin>>,
    may_be_no_exponents: bool,
    /// Either exact or inherited. What is remembered in `found` leaves it out, and each answer adds it.
    evidence: Evidence,
    pub(crate) means: Means,
    pub(crate) form: Arc<Form>,
    pub(crate) found: Arc<Found>,
}

#[derive(Debug)]
pub(crate) enum Form {
    /// Monomials as they were written, and their ideal once it has been needed.
    Written(MonomialList, OnceLock<Listed>),
    /// An ideal that is known by Borel generators, and need never be listed.
    Held(WStableIdeal),
    Polynomials(PolynomialIdeal),
}

#[derive(Debug)]
pub(crate) enum Listed {
    Stable(StableIdeal),
    Unstable(MonomialIdeal),
}

/// The answers that depend on the ring or the seed, and so are forgotten when one of those changes.
#[derive(Default)]
pub(crate) struct Found {
    pub(crate) strongly_stable: OnceLock<WStableIdeal>,
    pub(crate) w_stable: OnceLock<WStableIdeal>,
    pub(crate) primes: OnceLock<Primes>,
    pub(crate) series: Memo<(), HilbertSeries>,
    pub(crate) initial_ideals: Memo<(TermOrder, Claim), MonomialIdeal>,
    pub(crate) basis: KeptBasis,
    pub(crate) table: Memo<(), BettiTable>,
    pub(crate) extent: Memo<(), Option<Extent>>,
    pub(crate) gins: Memo<TermOrder, MonomialIdeal>,
}

/// The three cases that have algorithms of their own.
pub(crate) enum Kind<'a> {
    Stable(&'a StableIdeal),
    Monomial(&'a MonomialIdeal),
    Polynomial(&'a PolynomialIdeal),
}

/// The first two of those.
pub(crate) enum Monomials<'a> {
    Stable(&'a StableIdeal),
    Other(&'a MonomialIdeal),
}

impl Listed {
    fn new(ideal: MonomialIdeal) -> Result<Self, Error> {
        if ideal.is_stable() { StableIdeal::new(ideal).map(Self::Stable) } else { Ok(Self::Unstable(ideal)) }
    }
}

/// A generator is quoted in a message up to so many characters.
const QUOTED_LENGTH: usize = 60;

impl Ideal {
    /// The ideal with these generators, in the standard grading. Monomials are taken in characteristic 0.
    ///
    /// # Errors
    /// If the generators belong to another ring, or a Borel generator has a degree past the limit on exponents.
    pub fn new(variables: Variables, generators: Generators) -> Result<Self, Error> {
        Self::in_ring(Ring::new(variables), generators, &unlimited())
    }

    /// The ideal of `ring` with these generators. Polynomials bring their own characteristic.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if the closure of any Borel generators passes the budget.
    pub fn in_ring(ring: Ring, generators: Generators, budget: &Budget) -> Result<Self, Error> {
        let (count, ring, form) = match generators {
            Generators::Monomials(list) => (list.variable_count(), ring, Form::Written(list, OnceLock::new())),
            Generators::Borel(list, weights) => {
                (list.variable_count(), ring, Form::Held(closure_within(&weights, &list, budget)?))
            }
            Generators::Polynomials(ideal) if ring.characteristic() == Some(ideal.characteristic()) => {
                (ideal.variable_count(), ring, Form::Polynomials(ideal))
            }
            Generators::Polynomials(ideal) => {
                (ideal.variable_count(), ring.with_characteristic(ideal.characteristic()), Form::Polynomials(ideal))
            }
        };
        same_variable_count(ring.variables().count(), count)?;
        Ok(Self::of_form(ring.into(), form))
    }

    fn of_form(ring: Arc<Ring>, form: Form) -> Self {
        let (form, found) = (form.into(), Arc::default());
        Self {
            ring,
            choice: None,
            origin: None,
            may_be_no_exponents: false,
            evidence: Evidence::Exact,
            means: Means::default(),
            form,
            found,
        }
    }

    /// The ideal that was `read`, in `ring`.
    pub(crate) fn read_in(ring: Ring, read: Presentation, budget: &Budget) -> Result<Self, Error> {
        let choice = read.choice().cloned().map(Arc::new);
        let (evidence, may_be_no_exponents) = (read.evidence(), read.may_be_no_exponents());
        Ok(Self { choice, may_be_no_exponents, evidence, ..Self::in_ring(ring, read.into_generators(), budget)? })
    }

    /// An ideal of the same ring that is derived from this one.
    pub(crate) fn sibling(&self, form: Form) -> Self {
        Self { evidence: self.evidence, means: self.means.clone(), ..Self::of_form(self.ring.clone(), form) }
    }

    /// The same, from its minimal generators.
    pub(crate) fn listed_sibling(&self, ideal: MonomialIdeal) -> Result<Self, Error> {
        Ok(self.sibling(Form::Written(ideal.generators().clone(), Listed::new(ideal)?.into())))
    }

    /// The same ideal, in a ring with the same variables and characteristic unless it is monomial.
    pub(crate) fn with_ring(&self, ring: Ring) -> Self {
        Self { ring: ring.into(), found: Arc::default(), ..self.clone() }
    }

    /// The same ideal, to be held with these weights. They come first in its term order, and grade it if nothing else does.
    ///
    /// # Errors
    /// If they belong to another ring.
    pub fn with_weights(self, weights: Weights) -> Result<Self, Error> {
        Ok(self.with_ring(self.ring().clone().with_weights(weights)?))
    }

    /// The same ideal, with these degrees of the variables.
    ///
    /// # Errors
    /// If they belong to another ring.
    pub fn with_grading(self, grading: Grading) -> Result<Self, Error> {
        Ok(self.with_ring(self.ring().clone().with_grading(grading)?))
    }

    /// The same ideal, with this order in the place of any that its ring declares. See [`order`](Self::order).
    #[must_use]
    pub fn with_order(self, order: TermOrder) -> Self {
        self.with_ring(self.ring().clone().with_order(order))
    }

    /// The same ideal, with this seed for its random draws. The default is 0.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { means: Means { seed, ..self.means }, found: Arc::default(), ..self }
    }

    /// The same ideal, whose proofs over the rationals may take the whole budget. Otherwise a proof is sought only for
    /// as long as the answer took, or for about a tenth of a second.
    ///
    /// Its series, initial ideals, Gröbner bases and Betti tables are then exact or refused, unless it
    /// [rests on a draw](Self::evidence) itself. Some gins and Lefschetz verdicts have no proof, and stay drawn.
    ///
    /// # Examples
    /// ```
    /// let ideal: wstable::Ideal = "x^2 - y*z, 2*x*y - 3*z^2, x*z".parse()?;
    /// assert!(ideal.with_proofs().betti_table(&wstable::Budget::default())?.evidence().is_exact());
    /// # Ok::<(), wstable::Refusal>(())
    /// ```
    #[must_use]
    pub fn with_proofs(self) -> Self {
        Self { means: self.means.insisting(), ..self }
    }

    /// The questions about `polynomials`, which generate the ideal, in `order`.
    pub(crate) fn study<'a>(&'a self, polynomials: &'a PolynomialIdeal, order: &'a TermOrder) -> Study<'a> {
        Study { ideal: polynomials.as_ref(), order, means: &self.means, kept: &self.found.basis }
    }

    /// The same ideal, as one that was found with this evidence. Unless that is exact, no [`Answer`](crate::Answer) about
    /// it is, nor about any ideal that is derived from it. Nothing takes the mark off.
    ///
    /// # Examples
    /// ```
    /// use wstable::{Budget, Generators, Ideal};
    ///
    /// let (ideal, budget): (Ideal, _) = ("x^2 - y*z, x*y - z^2".parse()?, Budget::default());
    /// let found = ideal.initial_ideal(&budget)?;
    /// let generators = Generators::Monomials(found.value().generators().clone());
    /// let initial = Ideal::in_ring(ideal.ring().clone(), generators, &budget)?.resting_on(found.evidence());
    /// assert_eq!(initial.betti_table(&budget)?.evidence().is_exact(), found.evidence().is_exact());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn resting_on(self, evidence: Evidence) -> Self {
        if evidence.is_exact() { self } else { Self { evidence: Evidence::Inherited, ..self } }
    }

    /// [`Evidence::Inherited`] if it rests on a random draw: if its text said so, if it was [marked](Self::resting_on),
    /// or if it is derived from such an ideal. An answer that has no evidence of its own, such as its primes, has this.
    pub fn evidence(&self) -> Evidence {
        self.evidence
    }

    /// The ring. The next five methods are short for its own.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The variables, largest first.
    pub fn variables(&self) -> &Variables {
        self.ring.variables()
    }

    /// The weights: as given, or else all ones.
    pub fn weights(&self) -> &Weights {
        self.ring.weights()
    }

    /// The degrees of the variables: as given, as declared, or else the weights.
    pub fn grading(&self) -> &Grading {
        self.ring.grading()
    }

    /// The characteristic. `None` if the declared coefficients are not known to be a field.
    pub fn characteristic(&self) -> Option<Characteristic> {
        self.ring.characteristic()
    }

    /// The term order: any weights that were given, and then the order given, the one declared, or revlex.
    ///
    /// # Errors
    /// If the ring declares an order that [`TermOrder`] lacks, and none was given.
    pub fn order(&self) -> Result<TermOrder, Error> {
        self.ring.order()
    }

    /// Which ideal this is, if it was read from a script or a session.
    pub fn choice(&self) -> Option<&Choice> {
        self.choice.as_deref()
    }

    /// What it was built from, if its text was [another object](crate::Given::from).
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_deref()
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Self {
        Self { origin: Some(origin.into()), ..self }
    }

    /// Whether it was read from bare numbers, where the edges of a graph or a header may have been meant.
    pub fn may_be_no_exponents(&self) -> bool {
        self.may_be_no_exponents
    }

    /// A copy of the generators that give the ideal. With its [`ring`](Self::ring) and its
    /// [`evidence`](Self::evidence) they [make](Self::in_ring) it again.
    pub fn generators(&self) -> Generators {
        match &*self.form {
            Form::Written(list, _) => Generators::Monomials(list.clone()),
            Form::Held(ideal) => Generators::Borel(ideal.borel_generators().clone(), ideal.weights().clone()),
            Form::Polynomials(ideal) => Generators::Polynomials(ideal.clone()),
        }
    }

    /// The monomials that give the ideal: those written, or its Borel generators.
    ///
    /// # Errors
    /// [`Error::Undefined`] if it is given by polynomials.
    pub fn monomials(&self) -> Result<&MonomialList, Error> {
        Ok(self.given_monomials()?)
    }

    pub(crate) fn given_monomials(&self) -> Result<&MonomialList, Refusal> {
        match &*self.form {
            Form::Written(list, _) => Ok(list),
            Form::Held(ideal) => Ok(ideal.borel_generators()),
            Form::Polynomials(ideal) => Err(self.not_monomial(ideal)),
        }
    }

    /// The polynomials that give the ideal, unless monomials do.
    pub fn polynomials(&self) -> Option<&PolynomialIdeal> {
        if let Form::Polynomials(ideal) = &*self.form { Some(ideal) } else { None }
    }

    /// The ideal by its minimal monomial generators.
    ///
    /// # Errors
    /// As for [`monomials`](Self::monomials), and if they are more than the budget allows.
    pub fn monomial_ideal(&self, budget: &Budget) -> Result<MonomialIdeal, Error> {
        match self.listed(budget)? {
            Some(listed) => Ok(listed.clone()),
            None => ideal_within(&self.stable()?.collect_generators(budget)?, budget),
        }
    }

    /// The ideal by its minimal generators, unless it is held by Borel generators.
    pub(crate) fn listed(&self, budget: &Budget) -> Result<Option<&MonomialIdeal>, Error> {
        match self.kind(budget)? {
            Kind::Stable(_) if matches!(*self.form, Form::Held(_)) => Ok(None),
            Kind::Stable(ideal) => Ok(listed_ideal(ideal)),
            Kind::Monomial(ideal) => Ok(Some(ideal)),
            Kind::Polynomial(_) => self.monomials().map(|_| None),
        }
    }

    pub(crate) fn kind(&self, budget: &Budget) -> Result<Kind<'_>, Error> {
        Ok(match &*self.form {
            Form::Written(list, listed) => match remembered(listed, || Listed::new(ideal_within(list, budget)?))? {
                Listed::Stable(ideal) => Kind::Stable(ideal),
                Listed::Unstable(ideal) => Kind::Monomial(ideal),
            },
            Form::Held(ideal) => Kind::Stable(ideal),
            Form::Polynomials(ideal) => Kind::Polynomial(ideal),
        })
    }

    pub(crate) fn required_monomials(&self, budget: &Budget) -> Result<Monomials<'_>, Refusal> {
        match self.kind(budget)? {
            Kind::Stable(ideal) => Ok(Monomials::Stable(ideal)),
            Kind::Monomial(ideal) => Ok(Monomials::Other(ideal)),
            Kind::Polynomial(ideal) => Err(self.not_monomial(ideal)),
        }
    }

    fn not_monomial(&self, ideal: &PolynomialIdeal) -> Refusal {
        let sum = ideal.generators().position(|terms| terms.len() > 1).unwrap_or(0);
        let sentence = format!("the generator {} is not a monomial", self.quoted_generator(ideal, sum));
        Refusal::new(Reason::NotMonomial(sum), sentence, [])
    }

    pub(crate) fn quoted_generator(&self, ideal: &PolynomialIdeal, position: usize) -> String {
        let terms = ideal.generators().nth(position).unwrap_or_default();
        let shown = display_polynomial(self.variables(), &terms[..terms.len().min(QUOTED_LENGTH)]).to_string();
        let end = if shown.len() > QUOTED_LENGTH {
            shown[..shown.floor_char_boundary(QUOTED_LENGTH)].rfind(' ').unwrap_or(0)
        } else {
            shown.len()
        };
        format!("`{}{}`", &shown[..end], if end < shown.len() { " ..." } else { "" })
    }
}

/// These generators, as monomials if each is one term.
pub fn generators_of(ideal: Polynomials) -> Result<Generators, Error> {
    let (count, generators) = (ideal.variable_count(), ideal.generators());
    Ok(match generators.clone().all(|terms| terms.len() == 1) {
        true => Generators::Monomials(MonomialList::from_rows(count, generators.map(|terms| &terms[0].1))?),
        false => {
            Generators::Polynomials(PolynomialIdeal::new(count, ideal.characteristic(), generators.map(<[_]>::to_vec))?)
        }
    })
}

/// The ideal of `ring` that `ideal` is. It must have as many variables.
pub fn held(ring: Ring, ideal: WStableIdeal) -> Ideal {
    Ideal::of_form(ring.into(), Form::Held(ideal))
}

/// A monomial ideal as the writers take it, with no copy.
pub fn listing<'a>(ideal: &'a Ideal, budget: &Budget) -> Result<Listing<'a>, Refusal> {
    Ok(match ideal.required_monomials(budget)? {
        Monomials::Stable(stable) => Listing::Stable(stable),
        Monomials::Other(other) => Listing::Any(other),
    })
}
