//! The worked examples of the manual give the figures that they are said to.

use crate::{finish, rondo_solve, start};

fn page(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Solves the first shop of `text` by each row of its table, whose next cells are the figures of
/// these `keys`. Gives the number of rows.
fn solve_each_row(text: &str, keys: &[&str]) -> usize {
    let shop = text.split("```json").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    let rows: Vec<&str> = text.lines().filter(|line| line.starts_with("| `rondo solve ")).collect();
    for row in &rows {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let (_, flags) = cells[1].trim_matches('`').split_once(".json").unwrap();
        let flags = format!("{flags} --json --work-limit 100000000");
        let result = finish(start(&mut rondo_solve("-", &flags), shop)).json();
        assert_eq!(result["status"], "optimal", "{row}");
        for (key, cell) in keys.iter().zip(&cells[2..]) {
            let rounded = result[key].as_f64().map(|figure| (figure * 100.0).round() / 100.0);
            assert_eq!(rounded, cell.parse().ok(), "{key} in {row}");
        }
    }
    rows.len()
}

#[test]
fn each_row_of_the_models_example_is_what_the_command_proves() {
    assert!(solve_each_row(&page("model.md"), &["period", "flow_time", "objective"]) >= 3);
}

#[test]
fn each_row_of_each_recipe_is_what_the_command_proves() {
    let page = page("recipes.md");
    let recipes: Vec<&str> = page.split("\n## ").skip(1).collect();
    assert!(recipes.len() >= 6);
    for recipe in recipes {
        assert!(solve_each_row(recipe, &["period", "flow_time"]) >= 1, "{recipe}");
    }
}
