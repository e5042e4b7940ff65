//! Evaluates sums, products, exact quotients and powers of polynomials.

use super::lexer::{Token, tokens};
use super::text::Text;
use crate::algebra::{Field, Polynomial, weight};
use crate::error::{Error, Result, error};
use crate::limits::MAX_NESTING;

/// The most coefficient operations that one expression may take: about two seconds.
const MAX_WORK: u64 = 4_000_000_000;

/// The value of an expression. Partial results may reach degree 2n, for the sake of quotients.
pub(super) fn evaluate(field: &'static Field, n: usize, text: Text) -> Result<Polynomial> {
    let mut parser = Parser { field, n, tokens: tokens(text)?, next: 0, depth: 0, work: 0 };
    let value = parser.sum()?;
    parser.expect(Token::End, "an operator")?;
    Ok(value)
}

pub(super) fn no_root(field: &Field, at: usize) -> Error {
    error!(
        NotInField,
        "{field:?} is a prime field and has no A: write its elements as 0 to {}",
        field.q() - 1
    )
    .at(at)
}

struct Parser {
    field: &'static Field,
    n: usize,
    tokens: Vec<(Token, usize)>,
    next: usize,
    depth: usize,
    work: u64,
}

impl Parser {
    fn peek(&self) -> Token {
        self.tokens[self.next].0
    }

    fn at(&self) -> usize {
        self.tokens[self.next].1
    }

    fn take(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> Error {
        match self.peek() {
            Token::End => error!(Syntax, "the text ends too early: expected {what}"),
            _ => error!(Syntax, "expected {what}"),
        }
        .at(self.at())
    }

    fn expect(&mut self, token: Token, what: &str) -> Result<()> {
        if self.take(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Refuses a step before it is taken, if its result or the work so far is too large.
    fn admit(&mut self, degree: u64, work: u64, at: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if degree > 2 * self.n as u64 {
            Err(match self.n {
                0 => error!(Syntax, "expected an element of {:?}, without x", self.field),
                n => error!(Degree, "the degree is beyond n = {n}"),
            }
            .at(at))
        } else if self.work > MAX_WORK {
            Err(error!(Limit, "the expression is past the limit of 4·10⁹ coefficient operations").at(at))
        } else {
            Ok(())
        }
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = Polynomial::constant(self.field, 0);
        loop {
            self.take(Token::Plus);
            let sign = if self.take(Token::Minus) { self.field.neg(1) } else { 1 };
            sum = sum.add_multiple(sign, &self.product()?);
            self.admit(0, sum.degree() as u64, self.at())?;
            if !matches!(self.peek(), Token::Plus | Token::Minus) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        loop {
            let at = self.at();
            let divide = self.take(Token::Over);
            let adjacent =
                matches!(self.peek(), Token::Variable | Token::Root | Token::GapRoot | Token::Open);
            if !(divide || self.take(Token::Times) || adjacent) {
                return Ok(product);
            }
            let factor = self.power()?;
            let (left, right) = (product.degree() as u64, factor.degree() as u64);
            if divide {
                self.admit(left, (left.saturating_sub(right) + 1) * (right + 16), at)?;
                product = exact_quotient(&product, &factor).map_err(|fault| fault.at(at))?;
            } else {
                let terms = weight(product.coefficients()).min(weight(factor.coefficients()));
                self.admit(left + right, (terms as u64 + 4) * left.max(right), at)?;
                product = product.mul(&factor);
            }
        }
    }

    fn number(&mut self, what: &str) -> Result<u64> {
        let Token::Number(value) = self.peek() else { return Err(self.expected(what)) };
        self.next += 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Polynomial> {
        let base = self.atom()?;
        if !self.take(Token::Power) {
            return Ok(base);
        }
        let (f, at) = (self.field, self.at());
        let braced = self.take(Token::Open);
        let negative = self.take(Token::Minus);
        let exponent = self.number("a whole number as the exponent")?;
        if braced {
            self.expect(Token::Close, "a closing bracket")?;
        }
        let top = base.coefficient(base.degree());
        if negative && (base.degree() > 0 || top == 0) {
            return Err(error!(Syntax, "only a non-zero constant can have a negative exponent").at(at));
        }
        let degree = exponent.saturating_mul(base.degree() as u64);
        let is_term = weight(base.coefficients()) <= 1;
        self.admit(degree, if is_term { degree } else { degree.saturating_mul(degree) / 2 }, at)?;
        if exponent == u64::MAX {
            return Err(error!(Limit, "the exponent is past the limit of 18 digits").at(at));
        }
        if !is_term {
            return Ok(base.pow(exponent as usize));
        }
        let reduced = if exponent == 0 { 0 } else { (exponent - 1) % (f.q() as u64 - 1) + 1 };
        Ok(Polynomial::monomial(
            f,
            f.pow(if negative { f.inv(top) } else { top }, reduced as usize),
            degree as usize,
        ))
    }

    fn atom(&mut self) -> Result<Polynomial> {
        let (f, (token, at)) = (self.field, self.tokens[self.next]);
        if !matches!(token, Token::Number(_) | Token::Variable | Token::Root | Token::GapRoot | Token::Open) {
            return Err(self.expected("a term"));
        }
        self.next += 1;
        let constant = match token {
            Token::Number(u64::MAX) => {
                return Err(error!(Limit, "the number is past the limit of 18 digits").at(at));
            }
            Token::Number(value) if f.degree() > 1 && value >= f.p() as u64 => {
                return Err(error!(
                    Ambiguous,
                    "{value} is ambiguous in {f:?}: write it with A, or in a list of coefficients"
                )
                .at(at));
            }
            Token::Number(value) => (value % f.p() as u64) as u8,
            Token::Root if f.degree() == 1 => return Err(no_root(f, at)),
            Token::Root => f.generator(),
            Token::GapRoot => self.subfield_root(at)?,
            Token::Variable => return self.admit(1, 0, at).map(|()| Polynomial::monomial(f, 1, 1)),
            _ => return self.bracketed(at),
        };
        Ok(Polynomial::constant(f, constant))
    }

    fn bracketed(&mut self, at: usize) -> Result<Polynomial> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(error!(Limit, "the brackets are past the limit of {MAX_NESTING} deep").at(at));
        }
        let inner = self.sum()?;
        self.expect(Token::Close, "a closing bracket")?;
        self.depth -= 1;
        Ok(inner)
    }

    /// GAP's `Z(p^d)`: the Conway root of a subfield.
    fn subfield_root(&mut self, at: usize) -> Result<u8> {
        self.expect(Token::Open, "a field size in brackets after Z")?;
        let mut size = self.number("a field size")?;
        if self.take(Token::Power) {
            size = size.saturating_pow(self.number("an exponent")?.min(64) as u32);
        }
        self.expect(Token::Close, "a closing bracket")?;
        let f = self.field;
        let mut subfields = crate::algebra::integers::divisors(f.degree()).map(|d| f.p().pow(d as u32));
        match subfields.find(|&known| known as u64 == size) {
            Some(size) => Ok(f.exp((f.q() - 1) / (size - 1))),
            None => Err(error!(NotInField, "Z({size}) is not an element of {f:?}").at(at)),
        }
    }
}

fn exact_quotient(dividend: &Polynomial, divisor: &Polynomial) -> Result<Polynomial> {
    if divisor.is_zero() {
        return Err(error!(Invalid, "this divides by zero"));
    }
    match dividend.div_rem(divisor) {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        (_, remainder) => Err(error!(NotDivisor, "this division leaves the remainder {}", remainder.brief())),
    }
}
