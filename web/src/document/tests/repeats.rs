//! Jobs that are repeated into a product mix.

use super::*;

fn repeated(open_shop: &OpenShop, operation: usize, count: usize) -> OpenShop {
    after(open_shop, Edit::Repeat { operation, text: count.to_string() })
}

fn mix(open_shop: &OpenShop) -> Vec<String> {
    let jobs = product_mix(open_shop.problem().unwrap());
    jobs.iter().map(|(job, count)| format!("{count} {job}")).collect()
}

#[test]
fn jobs_are_repeated_into_a_mix_and_back() {
    let two_jobs = shop(
        "cut the long side\tsaw\t1\t\tA\nglue\tpress\t2\tcut the long side+1\tA\nturn\tlathe\t3\t\tB\npack\tbench\t1\tglue, turn",
    );
    let two_jobs = after(&two_jobs, set(0, Column::Needs, "jig (through glue)"));
    assert_eq!(mix(&two_jobs), [""; 0]);
    let mixed = repeated(&repeated(&two_jobs, 2, 2), 1, 3);
    assert_eq!(mix(&mixed), ["3 A", "2 B"]);
    assert_eq!(
        column(&mixed, Column::Name)[4..8],
        ["cut the long side (3)", "glue (3)", "turn", "turn (2)"]
    );
    assert_eq!(Column::Needs.text(mixed.shop(), 4), "jig (through \"glue (3)\")");
    assert_eq!(
        Column::Predecessors.text(mixed.shop(), 8),
        "glue, turn, turn (2), glue (2), glue (3)"
    );
    let graph = mixed.graph();
    assert!(graph.areas().iter().all(|area| graph.touching(area.grown(4.0)).count() == 1));
    assert_eq!(Repeats::of(mixed.problem().unwrap()).counterparts(3), [1, 3, 5]);

    let Edited { open_shop, selection } =
        mixed.edited(Edit::Repeat { operation: 5, text: "1".into() }).unwrap();
    assert_eq!(
        (mix(&open_shop), selection),
        (vec!["1 A".into(), "2 B".into()], Some(Selection::of([0])))
    );
    let back = repeated(&open_shop, 2, 1);
    let tops = |open_shop: &OpenShop| {
        open_shop.positions.iter().map(|corner| corner.y).collect::<Vec<_>>()
    };
    assert_eq!((back.shop(), tops(&back)), (two_jobs.shop(), tops(&two_jobs)));
}

#[test]
fn a_repeat_gives_a_job_to_operations_that_have_none_and_a_numbered_step_is_no_repeat() {
    assert_eq!(mix(&repeated(&bakery(), 1, 2)), ["2 A"]);
    assert_eq!(mix(&repeated(&shop("black\tbooth\t1\nred\tbooth\t1"), 1, 4)), ["4 red"]);
    assert_eq!(mix(&shop("coat\tbooth\t1\t\tA\ncoat (2)\tbooth\t1\tcoat\tA")), [""; 0]);
    assert!(
        refusal(&bakery(), Edit::Repeat { operation: 0, text: "0".into() })
            .contains("from 1 to 100")
    );
}
