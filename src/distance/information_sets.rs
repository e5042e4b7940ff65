//! The Brouwer–Zimmermann method, for codes without known symmetry.

use crate::algebra::Matrix;
use crate::code::Systematic;
use crate::enumeration::{Pass, Planner, Shape};
use crate::error::Result;
use crate::linear::LinearCode;
use crate::memo::Memo;
use std::rc::Rc;

/// Caps on the number of forms, and on the row operations spent to make them.
const MAX_FORMS: usize = 64;
const MAX_WORK: f64 = 4e9;

/// A systematic form, with the number of its information columns that no earlier form uses.
pub(super) type Form = (Systematic, usize);

/// One form for a constacyclic code; forms on disjoint information sets for any other.
pub(super) fn forms(code: &LinearCode) -> Result<Rc<Vec<Form>>> {
    thread_local!(static RECENT: Memo<LinearCode, Rc<Vec<Form>>> = const { Memo::new(2) });
    let make = || match code.constacyclic() {
        Some(_) => vec![(code.systematic(), code.k())],
        None => disjoint_forms(&code.matrix()),
    };
    RECENT.with(|recent| recent.get(code, || Ok(Rc::new(make()))))
}

/// Forms whose information sets use as many fresh coordinates as they can, greedily.
fn disjoint_forms(matrix: &Matrix) -> Vec<Form> {
    let (n, k) = (matrix.width(), matrix.height());
    let most = ((MAX_WORK / (k as f64 * (k * n) as f64)) as usize)
        .min((1 << 26) / (k * n).max(1))
        .clamp(1, MAX_FORMS);
    let (mut forms, mut used) = (Vec::new(), vec![false; n]);
    while forms.len() < most {
        let preference: Vec<usize> =
            (0..n).filter(|&j| !used[j]).chain((0..n).filter(|&j| used[j])).collect();
        let form = Systematic::of_matrix(matrix, &preference);
        let fresh = form.order()[..k].iter().filter(|&&j| !std::mem::replace(&mut used[j], true)).count();
        if fresh == 0 {
            break;
        }
        forms.push((form, fresh));
    }
    forms
}

/// Passes on several forms, by their index, that find every word of at most this weight.
///
/// A word that the levels up to w miss on a form with f fresh columns has at least
/// w + 1 − (k − f) non-zero symbols on those columns.
pub(super) fn cover(forms: &[Form], weight: usize) -> Option<Vec<(usize, Pass)>> {
    let (first, _) = forms.first()?;
    let k = first.k();
    let steps = (0..k).flat_map(|level| (0..forms.len()).map(move |form| (form, level)));
    let gains: Vec<_> = steps.filter(|&(form, level)| level + forms[form].1 >= k).take(weight + 1).collect();
    let top = gains.get(weight)?.1;
    let passes = Planner::new(first.field(), k, Shape::any(first.n(), weight), top).passes(k, top)?;
    let level_of = |form: usize| gains.iter().rfind(|gain| gain.0 == form).map_or(0, |gain| gain.1);
    Some(
        (0..forms.len())
            .flat_map(|form| passes[..level_of(form)].iter().map(move |pass| (form, pass.clone())))
            .collect(),
    )
}
