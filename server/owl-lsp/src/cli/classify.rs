//! `classify` and `realize`.

use owl_lsp_ide::View;
use owl_lsp_ide::questions::class_tree;
use owl_lsp_reasoner::Taxonomy;
use owl_lsp_session::ClassHierarchy;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use rustc_hash::FxHashSet;

use super::Run;
use super::arguments::{Classify, ClassifyFormat, Realize, RealizeFormat};
use super::input::Input;
use super::terminal::{Output, printable, with_progress};

pub fn classify(arguments: &Classify, out: &mut Output) -> Run {
    let input = Input::load(&arguments.premise.file, arguments.premise.limit)?;
    let (view, mut session) = (input.view(), input.session());
    let outcome = match input.admit(&mut session, &arguments.premise) {
        Ok(outcome) => outcome,
        Err(refusal) => return Ok(refusal),
    };
    let taxonomy =
        match with_progress("classifying", |progress| session.taxonomy(&input.budget, progress)) {
            Ok(answer) => answer,
            Err(cause) => return Ok(input.unanswered(cause)),
        };
    match arguments.format {
        ClassifyFormat::Tsv => print_pairs(view, subsumptions(&taxonomy), out),
        ClassifyFormat::Functional => print_ontology(inferred_axioms(view, &taxonomy), out),
        ClassifyFormat::Tree => match session.hierarchy(&input.budget, &mut |_, _| {}) {
            Ok(hierarchy) => print_tree(view, &hierarchy, out),
            Err(cause) => return Ok(input.unanswered(cause)),
        },
    }
    Ok(outcome)
}

pub fn realize(arguments: &Realize, out: &mut Output) -> Run {
    let input = Input::load(&arguments.premise.file, arguments.premise.limit)?;
    let (view, mut session) = (input.view(), input.session());
    let outcome = match input.admit(&mut session, &arguments.premise) {
        Ok(outcome) => outcome,
        Err(refusal) => return Ok(refusal),
    };
    let types = match with_progress("realizing", |progress| session.types(&input.budget, progress))
    {
        Ok(answer) => answer,
        Err(cause) => return Ok(input.unanswered(cause)),
    };
    let pairs = (types.iter())
        .flat_map(|(individual, classes)| classes.iter().map(move |&class| (individual, class)));
    match arguments.format {
        RealizeFormat::Tsv => print_pairs(view, pairs.collect(), out),
        RealizeFormat::Functional => {
            let assertion =
                |(individual, class)| axiom(view, "ClassAssertion", &[class, individual]);
            print_ontology(pairs.map(assertion).collect(), out);
        }
        RealizeFormat::Text => {
            let line = |(individual, classes): (Term, &[Term])| {
                let mut names: Vec<_> = classes.iter().map(|&class| view.name(class)).collect();
                names.sort_unstable();
                format!("{}: {}", view.name(individual), names.join(", "))
            };
            let mut lines: Vec<_> = types.iter().map(line).collect();
            lines.sort_unstable();
            lines.iter().for_each(|line| out.line(line));
        }
    }
    Ok(outcome)
}

/// Each class with its equivalents and with every member of its direct parent groups.
fn subsumptions(taxonomy: &Taxonomy) -> Vec<(Term, Term)> {
    let mut pairs = Vec::new();
    for group in &taxonomy.nodes {
        let parents = group.parents.iter().flat_map(|&parent| &taxonomy.nodes[parent].classes);
        for &above in parents.chain(&group.classes).filter(|&&class| class != THING) {
            let below = group.classes.iter().filter(|&&class| class != above && class != THING);
            pairs.extend(below.map(|&class| (class, above)));
        }
    }
    pairs
}

fn print_pairs(view: View<'_>, pairs: Vec<(Term, Term)>, out: &mut Output) {
    let mut iris: Vec<_> =
        pairs.into_iter().map(|(left, right)| (view.iri(left), view.iri(right))).collect();
    iris.sort_unstable();
    for (left, right) in iris {
        out.verbatim(&[printable(left), printable(right)].join("\t"));
    }
}

fn axiom(view: View<'_>, keyword: &str, entities: &[Term]) -> String {
    let iris: Vec<_> = entities.iter().map(|&entity| format!("<{}>", view.iri(entity))).collect();
    format!("{keyword}({})", iris.join(" "))
}

fn inferred_axioms(view: View<'_>, taxonomy: &Taxonomy) -> Vec<String> {
    let mut axioms = Vec::new();
    for group in &taxonomy.nodes {
        let mut classes = group.classes.clone();
        classes.sort_unstable_by_key(|&class| view.iri(class));
        if classes.len() > 1 {
            axioms.push(axiom(view, "EquivalentClasses", &classes));
        }
        for &parent in group.parents.iter().flat_map(|&parent| &taxonomy.nodes[parent].classes) {
            axioms.extend(classes.iter().map(|&class| axiom(view, "SubClassOf", &[class, parent])));
        }
    }
    let empty = taxonomy.unsatisfiable.iter();
    axioms.extend(empty.clone().map(|&class| axiom(view, "SubClassOf", &[class, NOTHING])));
    let classes = taxonomy.nodes.iter().flat_map(|group| &group.classes).chain(empty);
    let named = classes.filter(|&&class| class != THING);
    axioms.extend(named.map(|&class| format!("Declaration({})", axiom(view, "Class", &[class]))));
    axioms
}

fn print_ontology(mut axioms: Vec<String>, out: &mut Output) {
    axioms.sort_unstable();
    out.line("Ontology(");
    axioms.iter().for_each(|axiom| out.line(axiom));
    out.line(")");
}

/// A class with several parents is unfolded under the first only, so the output stays linear.
fn print_tree(view: View<'_>, hierarchy: &ClassHierarchy, out: &mut Output) {
    const DEEPEST_INDENT: usize = 40;
    let names = |class, equivalents: &[Term]| {
        let names: Vec<_> =
            [class].iter().chain(equivalents).map(|&class| view.name(class)).collect();
        names.join(" ≡ ")
    };
    out.line(&names(THING, &hierarchy.equivalents(THING).collect::<Vec<_>>()));
    let below = |class, depth| {
        class_tree::children(view, hierarchy, class)
            .into_iter()
            .rev()
            .map(move |branch| (branch, depth))
    };
    let mut unfolded = FxHashSet::default();
    let mut pending: Vec<(_, usize)> = below(THING, 1).collect();
    while let Some((branch, depth)) = pending.pop() {
        let mut line = "  ".repeat(depth.min(DEEPEST_INDENT));
        if depth > DEEPEST_INDENT {
            line += &format!("[{depth}] ");
        }
        line += &names(branch.class, &branch.equivalents);
        if branch.inferred {
            line += if branch.unsatisfiable { "  (unsatisfiable)" } else { "  (inferred)" };
        }
        if branch.has_children && !unfolded.insert(branch.class) {
            line += "  (subclasses above)";
        } else if branch.has_children {
            pending.extend(below(branch.class, depth + 1));
        }
        out.line(&line);
    }
}
