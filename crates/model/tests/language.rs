//! Messages and their translations.

use rondo_model::language::{packed, speak};
use rondo_model::say;

#[test]
fn a_translation_may_reorder_the_values_and_never_reads_one_as_a_template() {
    let message = |id: &str| say!("{id} takes {time}", id, time = 3 + 4);
    assert_eq!(message("{time}"), "{time} takes 7");
    speak(packed([("{id} takes {time}", "{time} pour {id}")]).leak());
    assert_eq!(message("{time}"), "7 pour {time}");
    assert_eq!(say!("not in the catalogue"), "not in the catalogue");
}
