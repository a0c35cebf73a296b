//! Edge labels: between Boolean formulas, which people read, and BDDs, which algorithms use.

use hashbrown::{HashMap, HashSet};

use crate::bdd::{Bdd, Bdds, Memo, Var};
use crate::budget::{Budget, Limited};
use crate::graph::postorder;
use crate::logic::{Formula, FormulaId, Formulas, PropId};
use crate::prelude::*;

/// The BDD of a Boolean combination. `atom` gives those of the operands that are neither `&` nor `|`.
pub(crate) fn to_bdd<'a>(
    formulas: &Formulas,
    bdds: &mut Bdds<'a>,
    formula: FormulaId,
    memo: &mut HashMap<FormulaId, Bdd>,
    mut atom: impl FnMut(&mut Bdds<'a>, FormulaId) -> Limited<Bdd>,
) -> Limited<Bdd> {
    if let Some(&known) = memo.get(&formula) {
        return Ok(known);
    }
    let order = postorder(formula, |formula, children| {
        if let Formula::And(operands) | Formula::Or(operands) = &formulas[formula] {
            children.extend(operands.iter().filter(|operand| !memo.contains_key(*operand)));
        }
    });
    for id in order {
        let bdd = match &formulas[id] {
            Formula::Constant(value) => Bdd::constant(*value),
            Formula::And(operands) => bdds.all(operands.iter().map(|operand| memo[operand]).collect())?,
            Formula::Or(operands) => bdds.any(operands.iter().map(|operand| memo[operand]).collect())?,
            _ => atom(bdds, id)?,
        };
        memo.insert(id, bdd);
    }
    Ok(memo[&formula])
}

/// Splits `f` at the variable `cut`: each distinct cofactor, with the assignments to the earlier variables that give
/// it.
pub(crate) fn branches(bdds: &mut Bdds, f: Bdd, cut: Var) -> Limited<Vec<(Bdd, Bdd)>> {
    let (mut labels, mut branches) = (HashMap::<Bdd, Bdd>::from([(f, Bdd::TRUE)]), Vec::new());
    for node in bdds.nodes_above(f, cut).into_iter().rev() {
        let (label, var, (low, high)) = (labels[&node], bdds.top(node), bdds.children(node));
        if var >= cut {
            branches.push((label, node));
            continue;
        }
        let var = bdds.var(var)?;
        for (child, literal) in [(low, !var), (high, var)] {
            let (way, others) = (bdds.and(label, literal)?, labels.entry(child).or_insert(Bdd::FALSE));
            *others = bdds.or(*others, way)?;
        }
    }
    branches.reverse();
    Ok(branches)
}

/// The proposition and sign of an atom of a Boolean formula.
pub(crate) fn literal(formulas: &Formulas, atom: FormulaId) -> (PropId, bool) {
    match formulas[atom] {
        Formula::Literal(prop, positive) => (prop, positive),
        _ => unreachable!("the atoms of a Boolean formula are literals"),
    }
}

/// The BDD of a label, given the variable of each proposition.
pub(crate) fn by_vars(
    formulas: &Formulas,
    bdds: &mut Bdds,
    label: FormulaId,
    memo: &mut HashMap<FormulaId, Bdd>,
    var: &mut dyn FnMut(PropId) -> Var,
) -> Limited<Bdd> {
    to_bdd(formulas, bdds, label, memo, |bdds, atom| {
        let (prop, positive) = literal(formulas, atom);
        Ok(bdds.var(var(prop))?.negated_if(!positive))
    })
}

/// The BDD of a label whose variables are the numbers of the propositions.
pub(crate) fn by_props(formulas: &Formulas, bdds: &mut Bdds, label: FormulaId) -> Limited<Bdd> {
    by_vars(formulas, bdds, label, &mut HashMap::new(), &mut |prop| prop.0)
}

/// The minimal models of a function that is monotone in all variables but the propositions. Each is a set of those
/// variables, and comes with the letters on which it is minimal.
pub(crate) fn minimal_models(
    bdds: &mut Bdds,
    mut f: Bdd,
    without_props: &mut Memo,
    is_prop: &dyn Fn(Var) -> bool,
) -> Limited<Vec<(Bdd, Vec<Var>)>> {
    let mut models = Vec::new();
    loop {
        let left = bdds.exists(f, without_props, is_prop)?;
        let Some(chosen) = bdds.least_model(left) else { return Ok(models) };
        let label = bdds.restrict(f, |var| (!is_prop(var)).then(|| chosen.binary_search(&var).is_ok()))?;
        let larger = bdds.cube(chosen.iter().map(|&var| (var, true)))?;
        let subsumed = bdds.and(label, larger)?;
        f = bdds.and(f, !subsumed)?;
        bdds.budget.spend(2)?;
        models.push((label, chosen));
    }
}

/// One of the `letters`, as its true variables, for each class of them that all labels treat alike. Those with fewer
/// variables come first. `None` if there are more than `most` classes.
pub(crate) fn representatives(
    bdds: &mut Bdds,
    mut labels: Vec<Bdd>,
    letters: Bdd,
    most: usize,
) -> Limited<Option<Vec<Vec<Var>>>> {
    let (mut seen, mut classes) = (HashSet::new(), vec![letters]);
    labels.retain(|&label| seen.insert(label));
    for label in labels {
        bdds.budget.spend(classes.len() as u64 / 4)?;
        for index in 0..classes.len() {
            let inside = bdds.and(classes[index], label)?;
            if inside != Bdd::FALSE && inside != classes[index] {
                classes[index] = bdds.and(classes[index], !label)?;
                classes.push(inside);
            }
        }
        if classes.len() > most {
            return Ok(None);
        }
    }
    let mut letters: Vec<_> = classes.into_iter().filter_map(|class| bdds.least_model(class)).collect();
    letters.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    Ok(Some(letters))
}

/// A short formula for the disjunction of some labels.
pub(crate) fn union(formulas: &mut Formulas, labels: Vec<FormulaId>, budget: &Budget) -> Limited<FormulaId> {
    if let [only] = labels[..] {
        return Ok(only);
    }
    let (any, mut bdds) = (formulas.or(labels), Bdds::new(budget));
    let function = by_props(formulas, &mut bdds, any)?;
    to_formula(formulas, &mut bdds, function, PropId)
}

/// A short formula for a label: the sum of products for it or for its negation, whichever has fewer literals.
pub(crate) fn to_formula(
    formulas: &mut Formulas,
    bdds: &mut Bdds,
    label: Bdd,
    prop: impl Fn(Var) -> PropId,
) -> Limited<FormulaId> {
    let mut covers =
        Covers { bdds, known: HashMap::new(), nodes: [Cover::Nothing, Cover::Everything].into() };
    let ((_, direct), (_, dual)) = (covers.between(label, label, 0)?, covers.between(!label, !label, 0)?);
    let (direct, dual) = (covers.nodes[direct], covers.nodes[dual]);
    let negate = dual.literals() < direct.literals();
    let cover = if negate { dual } else { direct };
    covers.bdds.budget.spend(cover.literals() / 4)?;

    let (mut products, mut todo) = (Vec::new(), vec![(cover, Vec::new())]);
    while let Some((cover, mut literals)) = todo.pop() {
        match cover {
            Cover::Nothing => {}
            Cover::Everything => {
                literals.sort();
                let literals: Vec<_> =
                    literals.into_iter().map(|(p, sign)| formulas.literal(p, sign)).collect();
                products.push(formulas.and(literals));
            }
            Cover::Split { var, parts: [low, high, both], .. } => {
                let with = |sign| literals.iter().copied().chain([(prop(var), sign)]).collect();
                let parts = [(both, literals.clone()), (low, with(false)), (high, with(true))];
                todo.extend(parts.map(|(part, literals)| (covers.nodes[part], literals)));
            }
        }
    }
    let sum = formulas.or(products);
    Ok(if negate { !sum } else { sum })
}

/// A set of products, stored with sharing because it may be too large to write out.
#[derive(Clone, Copy)]
enum Cover {
    Nothing,
    Everything,
    /// The products with `!var`, those with `var` and those with neither.
    Split {
        var: Var,
        parts: [usize; 3],
        products: u64,
        literals: u64,
    },
}

impl Cover {
    fn products(self) -> u64 {
        match self {
            Self::Nothing => 0,
            Self::Everything => 1,
            Self::Split { products, .. } => products,
        }
    }

    fn literals(self) -> u64 {
        if let Self::Split { literals, .. } = self { literals } else { 0 }
    }
}

/// Irredundant sums of products (Minato 1992, after Morreale).
struct Covers<'b, 'a> {
    bdds: &'b mut Bdds<'a>,
    known: HashMap<(Bdd, Bdd), (Bdd, usize)>,
    nodes: Vec<Cover>,
}

impl Covers<'_, '_> {
    /// A cover that includes `lower` and stays within `upper`, with its function.
    fn between(&mut self, lower: Bdd, upper: Bdd, depth: u32) -> Limited<(Bdd, usize)> {
        match (lower, upper) {
            (Bdd::FALSE, _) => return Ok((Bdd::FALSE, 0)),
            (_, Bdd::TRUE) => return Ok((Bdd::TRUE, 1)),
            _ => {}
        }
        if let Some(&known) = self.known.get(&(lower, upper)) {
            return Ok(known);
        }
        self.bdds.descend(depth)?;
        let var = self.bdds.top(lower).min(self.bdds.top(upper));
        let ((lower0, lower1), (upper0, upper1)) =
            (self.bdds.cofactors(lower, var), self.bdds.cofactors(upper, var));
        let (only0, only1) = (self.bdds.and(lower0, !upper1)?, self.bdds.and(lower1, !upper0)?);
        // This recursion uses more stack for each level than `ite` does.
        let deeper = depth + 3;
        let ((f0, low), (f1, high)) =
            (self.between(only0, upper0, deeper)?, self.between(only1, upper1, deeper)?);
        let (left0, left1) = (self.bdds.and(lower0, !f0)?, self.bdds.and(lower1, !f1)?);
        let (left, room) = (self.bdds.or(left0, left1)?, self.bdds.and(upper0, upper1)?);
        let (shared, both) = self.between(left, room, deeper)?;

        let parts = [low, high, both];
        let total = |count: fn(Cover) -> u64, parts: &[usize]| {
            parts.iter().map(|&p| count(self.nodes[p])).fold(0, u64::saturating_add)
        };
        let literals = total(Cover::literals, &parts).saturating_add(total(Cover::products, &parts[..2]));
        self.nodes.push(Cover::Split { var, parts, products: total(Cover::products, &parts), literals });
        let split = self.bdds.node(var, f0, f1)?;
        let result = (self.bdds.or(split, shared)?, self.nodes.len() - 1);
        self.known.insert((lower, upper), result);
        Ok(result)
    }
}
