//! Headings, matched by their words.

use rondo_formats::table::{Column, Heading};

use crate::{assert_mentions, outline, refusal, remarks};

fn column(heading: &str) -> Option<Column> {
    Heading::read(heading).map(|heading| heading.column)
}

#[test]
fn a_heading_is_known_however_its_words_are_joined() {
    use Column::*;
    for (expected, headings) in [
        (
            Duration,
            "time_cycle_manual|run_hours_per_unit|Operations/Duration|StdRunMins|operation_ids/time_cycle|Temps par pièce",
        ),
        (
            Machine,
            "Operations/Work Center|workcenter_id|WORKCENTERCODE|Work Center/Name|Code poste",
        ),
        (Step, "Sequence ID|operation_sequence|op_idx|Routing step"),
        (Job, "BOM|bom_id|product_id|Bill of Materials|Lot no"),
        (Setup, "setup_minutes|Set-up time (h)|Tps prépa"),
        (Quantity, "Qty|Lot size|BatchSize|Nb de pièces|Quantité"),
        (MoveTime, "Move time (min)|transport_hours|Temps de transfert"),
        (Operator, "Operator|Worker name|Opérateur"),
        (Needs, "Additional resources|Requires|Ressource secondaire"),
        (Alternatives, "Alt. machine|Alternative work centers|Machine de remplacement"),
        (Family, "Product family|Setup group|Famille de produit"),
        (LongestWait, "Longest wait|Max. waiting time (min)|max_lag|Attente maximale|Délai max"),
        (Repeats, "How many each period|Qty per period|Repeats|Nombre par période"),
        (Predecessors, "Blocked By Operation|Previous Operation No.|Étape précédente"),
    ] {
        for heading in headings.split('|') {
            assert_eq!(column(heading), Some(expected), "{heading}");
        }
    }
    for known in Column::ALL {
        assert_eq!(column(known.name()), Some(known));
    }
}

#[test]
fn a_heading_that_only_shares_a_word_is_not() {
    let headings = "Due time|Lead time|Start time|Setup cost|Machine rate|Machine status|Machine 2|Job priority|\
        Pieces per hour|Hours per day|Queue time|Scrap qty|Size|Number of operations|Period|Copy";
    for heading in headings.split('|') {
        assert_eq!(column(heading), None, "{heading}");
    }
}

#[test]
fn a_heading_with_an_unknown_word_is_a_guess_that_is_named() {
    let table = "Task,CNC machine,Soldering time\na,m,2\n";
    assert_eq!(outline(table), ["a m 2"]);
    assert_mentions(&remarks(table), &["\"Soldering time\" was taken for \"Duration\""]);
    assert_eq!(outline("Task,Soldering time,Run time\na,2,3\n"), ["a - 3"]);
    assert_mentions(
        &refusal("Task,Machine,Soldering time,Cooling time\na,m,2,3\n"),
        &["both stand for"],
    );
}

#[test]
fn each_time_takes_the_column_of_units_that_names_it() {
    let table =
        "Task,Setup time,Run time,Run time unit,Setup time unit\na,30,2,h,min\nb,0,1,h,min\n";
    assert_eq!(outline(table)[0], "a - 2 setup 0.5");
}
