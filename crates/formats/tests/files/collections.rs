//! The files of public collections: those that are read, and those that are named and refused.

use rondo_formats::read_instance;

use crate::{assert_mentions, fixture, outline, refusal, remarks};

#[test]
fn a_flow_shop_is_read_with_or_without_taillards_titles() {
    let expected = outline(fixture("flow-shop.txt"));
    assert_eq!(expected[..4], ["J1.1 M1 5", "J1.2 M2 7 < J1.1", "J2.1 M1 9", "J2.2 M2 1 < J2.1"]);
    for text in ["3 2\n5 9 2\n7 1 8\n", "3 2\nprocessing times\n5 7\n9 1\n2 8\n"] {
        assert_eq!(outline(text), expected, "{text}");
    }
    assert_mentions(&refusal(fixture("flow-shop.txt").repeat(2)), &["2 instances"]);
}

#[test]
fn taillards_job_shop_is_read_without_its_titles() {
    assert_eq!(outline("1 2\n54 34\n2 1\n"), ["J1.1 M2 54", "J1.2 M1 34 < J1.1"]);
}

#[test]
fn jobs_may_be_of_unequal_length() {
    let file = fixture("uneven-jobs.txt");
    assert_eq!(outline(&file), ["J1.1 M0 4", "J1.2 M2 6 < J1.1", "J1.3 M1 3 < J1.2", "J2.1 M1 5"]);
    assert_mentions(&remarks(&file), &["job 2 has 1"]);
    for text in ["2 3\n0 4 2 6 1 3\n1 5 -1 -1 -1 -1\n", "2 3\n3 0 4 2 6 1 3\n1 1 5\n"] {
        assert_eq!(outline(text), outline(&file), "{text}");
    }
    // 300 jobs on 300 machines are over the limit only if each visits them all.
    assert_eq!(outline(format!("300 300\n{}", "0 4 299 6\n".repeat(300))).len(), 600);
}

#[test]
fn job_shop_libs_json_holds_one_instance_or_several() {
    let one = String::from_utf8(fixture("job-shop-lib.json")).unwrap();
    assert_eq!(outline(&one), ["J1.1 M0 4", "J1.2 M1 6 or M2 < J1.1", "J2.1 M1 5"]);
    let several = format!("{{\"a\": {one}, \"b\": {}}}", one.replace("[5]", "[8]"));
    assert_mentions(&refusal(&several), &["\"a\", \"b\""]);
    assert_eq!(
        read_instance(several.as_bytes(), Some("b")).unwrap().problem.operations()[2].duration,
        8.into()
    );
    assert_mentions(
        &refusal(one.replace("[5]", "[5, 1]")),
        &["line 1", "machines_matrix", "has 1 entries"],
    );
    assert_mentions(
        &remarks(one.replace("\"metadata\": {}", "\"release_dates_matrix\": [[0, 3], [0]]")),
        &["not read", "release_dates_matrix"],
    );
}

#[test]
fn the_file_of_another_problem_is_named_as_what_it_is() {
    for (file, name) in [
        (fixture("project.sm"), "PSPLIB"),
        (fixture("line-balancing.in2"), "line balancing"),
        (fixture("open-shop.txt"), "open shop"),
        (b"<number of tasks>\n3\n<task times>\n1 7\n".into(), "line balancing"),
        (b"1 2 5 6 9 9\nprocessing times :\n4 5\nmachines :\n2 1\n".into(), "open shop"),
        (b"3 2\n4 4\n0 0 0 1 2\n5 1 3 1 3\n0 0 0 0\n".into(), "Patterson"),
    ] {
        assert_mentions(&refusal(file), &[name]);
    }
}

#[test]
fn a_first_line_that_is_one_huge_number_is_refused() {
    for file in ["9999999999999999999", "9223372036857458707\n2 1 3\n"] {
        assert_mentions(&refusal(file), &["line 1", "numbers of jobs and of machines"]);
    }
}
