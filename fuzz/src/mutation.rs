//! Changes a protocol script and keeps its lines JSON, which a change to its bytes seldom does.

use fastrand::Rng;
use serde_json::{Value, json};

/// Moves, repeats or drops a message, or changes one value in it.
pub fn mutate(script: &str, rng: &mut Rng, mutate_text: &dyn Fn(&str) -> String) -> String {
    let mut lines: Vec<String> = script.lines().map(str::to_owned).collect();
    if lines.is_empty() {
        return String::new();
    }
    let (line, other) = (rng.usize(..lines.len()), rng.usize(..lines.len()));
    match (rng.u8(..10), serde_json::from_str::<Value>(&lines[line])) {
        (0, _) => lines.swap(line, other),
        (1, _) => lines.insert(other, lines[line].clone()),
        (2, _) | (_, Err(_)) => drop(lines.remove(line)),
        (_, Ok(mut message)) => {
            match message.get_mut("params").filter(|_| rng.u8(..10) > 0) {
                Some(params) => mutate_value(params, rng, mutate_text),
                None => mutate_value(&mut message, rng, mutate_text),
            }
            lines[line] = message.to_string();
        }
    }
    lines.join("\n")
}

fn mutate_value(value: &mut Value, rng: &mut Rng, mutate_text: &dyn Fn(&str) -> String) {
    let keeps_its_type = rng.u8(..12) > 0;
    match value {
        Value::Object(members) if keeps_its_type && !members.is_empty() => {
            let member = rng.choice(members.values_mut()).expect("it has members");
            mutate_value(member, rng, mutate_text);
        }
        Value::Array(items) if keeps_its_type && !items.is_empty() => {
            let item = rng.usize(..items.len());
            match rng.u8(..6) {
                0 => items.push(items[item].clone()),
                _ => mutate_value(&mut items[item], rng, mutate_text),
            }
        }
        Value::String(text) if keeps_its_type => *text = mutate_text(text),
        Value::Number(_) if keeps_its_type => *value = rng.u8(..60).into(),
        Value::Bool(flag) if keeps_its_type => *flag = !*flag,
        _ => *value = odd_value(rng),
    }
}

fn odd_value(rng: &mut Rng) -> Value {
    let values = [
        json!(null),
        json!(true),
        json!(0),
        json!(-1),
        json!(0.5),
        json!(u32::MAX),
        json!(u64::MAX),
        json!(1e300),
        json!(""),
        json!("\u{1f600}\r"),
        json!([]),
        json!({}),
    ];
    rng.choice(values).expect("there are values")
}
