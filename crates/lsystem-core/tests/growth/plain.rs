//! Fractint's language in the plain way: write the whole word out, and walk it.

use std::collections::HashMap;
use std::f64::consts::TAU;

/// The two ends, and the colour number.
pub(crate) type Stroke = ([f64; 4], u8);

#[derive(Clone, Copy)]
struct Turtle {
    x: f64,
    y: f64,
    turns: i64,
    degrees: f64,
    step: f64,
    left: i64,
    color: u8,
}

/// `entry` is the text between an entry's braces.
pub(crate) fn strokes(entry: &str, depth: u32) -> Vec<Stroke> {
    let (mut word, mut circle, mut rules) = (Vec::new(), 4, HashMap::<String, Vec<String>>::new());
    for line in entry.to_lowercase().lines() {
        let line = line.split(';').next().unwrap().trim();
        let Some((key, value)) = line.split_once([' ', '\t', '=']) else { continue };
        let value = value.split_whitespace().next().unwrap_or("");
        match key {
            "angle" => circle = value.parse().unwrap(),
            "axiom" => word = split(value),
            _ => rules.entry(key.to_owned()).or_default().extend(split(value)),
        }
    }
    for _ in 0..depth {
        word = word
            .into_iter()
            .flat_map(|symbol| rules.get(&symbol).cloned().unwrap_or(vec![symbol]))
            .collect();
    }

    let mut turtle =
        Turtle { x: 0.0, y: 0.0, turns: 0, degrees: 0.0, step: 1.0, left: 1, color: 15 };
    let (mut stack, mut strokes) = (Vec::new(), Vec::new());
    for symbol in word {
        let mut number: f64 = symbol
            .trim_start_matches(|c: char| !c.is_ascii_digit() && c != '.')
            .parse()
            .unwrap_or(0.0);
        if symbol.contains('q') {
            number = number.sqrt();
        }
        if symbol.contains('i') {
            number = 1.0 / number;
        }
        match symbol.chars().next().unwrap() {
            '+' => turtle.turns += turtle.left,
            '-' => turtle.turns -= turtle.left,
            '|' => turtle.turns += circle / 2,
            '\\' => turtle.degrees += number * turtle.left as f64,
            '/' => turtle.degrees -= number * turtle.left as f64,
            '!' => turtle.left = -turtle.left,
            '@' => turtle.step *= number,
            'c' => turtle.color = number as u8,
            '<' => turtle.color = turtle.color.wrapping_add(number as u8),
            '>' => turtle.color = turtle.color.wrapping_sub(number as u8),
            '[' => stack.push(turtle),
            ']' => turtle = stack.pop().unwrap(),
            letter @ ('f' | 'g' | 'd' | 'm') => {
                let angle = if letter == 'f' || letter == 'g' {
                    (turtle.turns % circle) as f64 * TAU / circle as f64
                } else {
                    turtle.degrees.to_radians()
                };
                let (x, y) =
                    (turtle.x + turtle.step * angle.cos(), turtle.y + turtle.step * angle.sin());
                if letter == 'f' || letter == 'd' {
                    strokes.push(([turtle.x, turtle.y, x, y], turtle.color));
                }
                (turtle.x, turtle.y) = (x, y);
            }
            _ => {}
        }
    }
    strokes
}

/// Each sign, with its number if it takes one.
fn split(text: &str) -> Vec<String> {
    let mut symbols: Vec<String> = Vec::new();
    for sign in text.chars() {
        let takes = |last: &&mut String| {
            let is_prefix = "iq".contains(sign)
                && last.len() < 3
                && !last.contains(|c: char| c.is_ascii_digit());
            last.starts_with(['@', '\\', '/', 'c', '<', '>'])
                && (sign.is_ascii_digit() || sign == '.' || is_prefix)
        };
        match symbols.last_mut().filter(takes) {
            Some(last) => last.push(sign),
            None => symbols.push(sign.to_string()),
        }
    }
    symbols
}
