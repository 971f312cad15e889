//! The reader takes each value that the schema allows. The files are made from the schema itself.

use rondo_formats::Draft;
use serde_json::{Map, Value, json};

const SCHEMA: &str = include_str!("../../../web/rondo.schema.json");

/// Values that `node` allows, the plainest first.
/// An object has its required keys, alone, with one other or with all.
fn allowed(node: &Value, schema: &Value) -> Vec<Value> {
    let values = if let Some(path) = node["$ref"].as_str() {
        allowed(schema.pointer(&path[1..]).unwrap(), schema)
    } else if let Some(choices) = node["anyOf"].as_array().or(node["oneOf"].as_array()) {
        choices.iter().flat_map(|choice| allowed(choice, schema)).collect()
    } else if let Some(word) = node.get("const") {
        vec![word.clone()]
    } else if let Some(words) = node["enum"].as_array() {
        words.clone()
    } else {
        let kinds = node["type"].as_array().cloned().unwrap_or(vec![node["type"].clone()]);
        kinds.iter().flat_map(|kind| of_kind(kind.as_str(), node, schema)).collect()
    };
    let is_ruled_out = |value: &Value| match node["not"]["required"].as_array() {
        Some(keys) => keys.iter().all(|key| value[key.as_str().unwrap()].is_number()),
        None => node["not"].get("const") == Some(value),
    };
    values.into_iter().filter(|value| !is_ruled_out(value)).collect()
}

fn of_kind(kind: Option<&str>, node: &Value, schema: &Value) -> Vec<Value> {
    match kind {
        Some("string") => vec![json!("a"), json!(" \u{0}\r\u{feff}😀 #v1.")],
        Some("boolean") => vec![json!(true), json!(false)],
        Some("integer") => numbers(node, &[1.0]),
        Some("number") => {
            // A validator works in floats, so only words can state the places.
            let has_places = node["description"].to_string().contains("decimal places");
            numbers(node, if has_places { &[1.0, 0.125] } else { &[1.0, 1e-7, 1.0 / 3.0] })
        }
        Some("array") => {
            let length = node["minItems"].as_u64().unwrap_or(1) as usize;
            let items = allowed(&node["items"], schema).into_iter();
            items.map(|item| Value::Array(vec![item; length])).collect()
        }
        Some("object") => objects(node, schema),
        _ => vec![Value::Null],
    }
}

/// The `usual` ones and the bounds. Where there is no bound, a huge number stands for it.
fn numbers(node: &Value, usual: &[f64]) -> Vec<Value> {
    let least = node.get("minimum").cloned().unwrap_or(json!(-1e300));
    let least = node.get("exclusiveMinimum").is_none().then_some(least);
    let most = node.get("maximum").cloned().unwrap_or(json!(1e300));
    usual.iter().map(|number| json!(number)).chain(least).chain([most]).collect()
}

fn objects(node: &Value, schema: &Value) -> Vec<Value> {
    let Some(properties) = node["properties"].as_object() else {
        let members = allowed(&node["additionalProperties"], schema).into_iter();
        return members.map(|member| json!({ "a": member })).collect();
    };
    let values = Vec::from_iter(properties.iter().map(|(key, node)| (key, allowed(node, schema))));
    let is_required =
        |key: &str| node["required"].as_array().is_some_and(|keys| keys.contains(&json!(key)));
    let plainest = |is_wanted: &dyn Fn(&str) -> bool| -> Map<String, Value> {
        let wanted = values.iter().filter(|(key, _)| is_wanted(key));
        wanted.map(|(key, values)| (key.to_string(), values[0].clone())).collect()
    };
    let mut objects = vec![plainest(&is_required), plainest(&|_| true)];
    for (key, values) in &values {
        for value in values {
            objects.push_mut(plainest(&is_required)).insert(key.to_string(), value.clone());
        }
    }
    objects.into_iter().map(Value::Object).collect()
}

#[test]
fn each_value_that_the_schema_allows_is_read() {
    let schema: Value = serde_json::from_str(SCHEMA).unwrap();
    let files = Vec::from_iter(allowed(&schema, &schema).iter().map(Value::to_string));
    assert!(files.iter().any(|file| file.contains(r#""position":[1e-7,1e-7]"#)));
    let refusal = |file: &String| Some(Draft::read(file.as_bytes(), None).err()?.to_string());
    let refusals = Vec::from_iter(files.iter().filter_map(refusal));
    assert!(refusals.is_empty(), "{}", refusals.join("\n"));
}
