//! A backup carries every shop to another browser, and restoring it replaces nothing.

use super::*;

const DAMAGED: &str = r#"{"rondo": 1, "machines": [{"id"#;

fn restore(state: &mut State, bytes: &[u8]) -> Result<String, String> {
    let restoration = Restoration::of(bytes, &state.library)?;
    let summary = restoration.summary();
    state.apply(Action::Restore(restoration));
    Ok(summary)
}

fn saved(state: &State) -> Vec<(String, String)> {
    let with_text = |id: String| (id.clone(), state.library.load(&id).unwrap());
    state.library.ids().into_iter().map(with_text).collect()
}

/// Has one shop that was worked on, and one that cannot be read.
fn browser_with_shops() -> State {
    let mut state = first_visit();
    state.apply(Action::Edit(Edit::Rename("Tabouret « été » 车".into())));
    state.library.note_work(state.home.id());
    state.library.store(&state.library.fresh_id(), DAMAGED.into());
    state
}

#[test]
fn a_backup_arrives_whole_however_it_was_saved() {
    let source = browser_with_shops();
    let backup = backup_of(&source.library);
    let indented = format!("{:#}", serde_json::from_str::<serde_json::Value>(&backup).unwrap());
    let marked = format!("\u{feff}{}\r\n", indented.replace('\n', "\r\n"));
    let utf16 = [u16::to_le_bytes, u16::to_be_bytes]
        .map(|bytes| Vec::from_iter(marked.encode_utf16().flat_map(bytes)));
    for file in [backup.as_bytes(), marked.as_bytes(), &utf16[0], &utf16[1]] {
        let mut other = first_visit();
        assert_eq!(restore(&mut other, file).unwrap(), "2 shops were added to My shops.");
        assert_eq!(saved(&other), saved(&source));
        assert_eq!(other.library.worked_on(), source.library.worked_on());
    }
}

#[test]
fn a_shop_that_has_changed_since_is_kept_beside_its_backup_once() {
    let mut state = browser_with_shops();
    let backup = backup_of(&state.library);
    // A schedule alone makes no second shop.
    solve(&mut state);
    assert_ne!(backup_of(&state.library), backup);
    let nothing_new = "The backup holds no new shop. 2 were there already.";
    assert_eq!(restore(&mut state, backup.as_bytes()).unwrap(), nothing_new);

    set(&mut state, 0, Column::Duration, "6");
    let before = saved(&state);
    let one_new = "1 shop was added to My shops. 1 was there already.";
    assert_eq!(restore(&mut state, backup.as_bytes()).unwrap(), one_new);
    assert_eq!(restore(&mut state, backup.as_bytes()).unwrap(), nothing_new);
    let after = saved(&state);
    assert_eq!(after[1..], before);
    assert_eq!(state.library.worked_on(), [state.home.id(), &after[0].0]);
}

#[test]
fn a_backup_whose_keys_were_put_in_another_order_is_restored() {
    let file = format!(r#"{{"shops": {{"0": "{}"}}, "rondo_backup": 1}}"#, "text ".repeat(40));
    let summary = restore(&mut first_visit(), file.as_bytes());
    assert_eq!(summary.unwrap(), "1 shop was added to My shops.");
}

#[test]
fn a_backup_cannot_take_the_id_of_an_example() {
    let mut state = first_visit();
    restore(&mut state, br#"{"rondo_backup": 1, "shops": {"bar-stool": "text"}}"#).unwrap();
    let [(id, text)] = &saved(&state)[..] else { panic!("expected one shop") };
    assert!(id != "bar-stool" && text == "text");
}

#[test]
fn a_file_that_is_no_whole_backup_is_refused_with_its_cause() {
    let mut state = first_visit();
    for (file, cause) in [
        (&br#"{"rondo": 1, "name": "rondo_backup", "machines": []}"#[..], "not a backup"),
        (b"{\"rondo_backup\": 1,\n\"shops\": {\"0\": \"te", "cut short or altered, at line 2"),
        (b"{\"rondo_backup\": 1, \"shops\": {\"0\": \"\xe9\"}}", "not UTF-8"),
        (br#"{"rondo_backup": 2, "shops": {"0": "text"}}"#, "later release"),
    ] {
        let refusal = restore(&mut state, file).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
    assert_eq!(saved(&state), []);
}
