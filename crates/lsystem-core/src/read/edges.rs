//! Many systems write an edge as two symbols: `FX`, where `F` draws and is then erased, and `X` draws
//! nothing and is replaced. One symbol that does both gives the same figure at every whole depth.
//! Between depths it looks better, since the new edges then rise out of the old one.

use rustc_hash::FxHashMap;

use crate::system::{Symbol, System, Token, Word};

pub(super) fn join_edges(mut system: System) -> System {
    let plain = system.symbols.clone();
    let edge_of = |step: Token, carrier: Token| {
        let (Token::Symbol(step), Token::Symbol(carrier)) = (step, carrier) else { return None };
        let is_erased = matches!(&plain[step].rules[..], [(_, word)] if word.is_empty());
        let carries = plain[carrier].step.is_none() && !plain[carrier].rules.is_empty();
        (plain[step].step.is_some() && is_erased && carries).then_some([step, carrier])
    };
    // In `FXFY` the middle pair would do too, so a system is taken to have one habit.
    let pairs = || system.words().flat_map(|word| word.windows(2));
    let step_is_first = pairs().filter_map(|pair| edge_of(pair[0], pair[1])).count()
        >= pairs().filter_map(|pair| edge_of(pair[1], pair[0])).count();

    let (mut edges, mut indices) = (Vec::new(), FxHashMap::default());
    let mut join = |word: &mut Word| {
        let mut tokens = std::mem::take(word).into_iter().peekable();
        while let Some(token) = tokens.next() {
            let with = |&next: &Token| {
                if step_is_first { edge_of(token, next) } else { edge_of(next, token) }
            };
            let Some(edge) = tokens.peek().and_then(with) else {
                word.push(token);
                continue;
            };
            tokens.next();
            word.push(Token::Symbol(*indices.entry(edge).or_insert_with(|| {
                edges.push(edge);
                plain.len() + edges.len() - 1
            })));
        }
    };
    join(&mut system.axiom);
    system.symbols.iter_mut().flat_map(|symbol| &mut symbol.rules).for_each(|(_, word)| join(word));

    for [step, carrier] in edges {
        let rules = system.symbols[carrier].rules.clone();
        system.symbols.push(Symbol { step: plain[step].step, polygon_sign: None, rules });
    }
    system
}
