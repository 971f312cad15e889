//! What each step opens, in order. The page knows these from the start, to follow a step's link;
//! the steps' text is downloaded when the lesson begins.

use rondo_model::phrase;

use crate::document::Example;
use crate::state::{StepSetup, View};

pub(crate) fn first_step() -> &'static StepSetup {
    &SETUPS[0]
}

/// An id that no step has gives the first.
pub(crate) fn step_with_id(id: &str) -> &'static StepSetup {
    SETUPS.iter().find(|setup| setup.id == id).unwrap_or(first_step())
}

/// The step so many places later, or for a negative number earlier, if there is one.
pub(crate) fn step_beside(setup: &StepSetup, places: isize) -> Option<&'static StepSetup> {
    SETUPS.get(place_of(setup).checked_add_signed(places)?)
}

pub(super) fn place_of(setup: &StepSetup) -> usize {
    SETUPS.iter().position(|other| other.id == setup.id).expect("every setup is a step's")
}

/// A shop of the lesson is not in the gallery, so it needs no title or topic there.
const fn shop(id: &'static str, file: &'static str) -> Example {
    Example {
        id,
        title: "",
        topic: "",
        advice: phrase!("Change it, and it becomes a shop of your own."),
        file,
    }
}

const BAKERY: &Example = &shop("lesson-bakery", include_str!("../../../examples/bakery.json"));
const DAIRY: &Example = &shop("lesson-dairy", include_str!("../../../examples/dairy.json"));
const SIGNS: &Example = &shop("lesson-signs", include_str!("../../../examples/signs.json"));
const FOLDING: &Example = &shop("lesson-folding", include_str!("../../../lesson/folding.json"));
const BRACKET: &Example = &shop("lesson-bracket", include_str!("../../../lesson/bracket.json"));
const PRESSES: &Example = &shop("lesson-presses", include_str!("../../../lesson/presses.json"));
const OVENS: &Example = &shop("lesson-ovens", include_str!("../../../lesson/two-ovens.json"));
const TENDED: &Example = &shop("lesson-tended", include_str!("../../../examples/tended-cell.json"));
const PAINTS: &Example = &shop("lesson-paints", include_str!("../../../lesson/colours.json"));
const PLATING: &Example =
    &shop("lesson-plating", include_str!("../../../examples/plating-line.json"));

/// The steps before this place are about the paper, and the others about real cells.
pub(super) const SECOND_CHAPTER: usize = 8;

pub(super) static SETUPS: [StepSetup; 13] = [
    StepSetup { id: "period", example: BAKERY, view: View::Gantt, fixed_times: None },
    StepSetup { id: "folding", example: FOLDING, view: View::ByHand, fixed_times: Some(0.0..27.0) },
    StepSetup { id: "sussmann", example: BRACKET, view: View::Gantt, fixed_times: None },
    StepSetup { id: "order", example: BRACKET, view: View::ByHand, fixed_times: None },
    StepSetup { id: "buffers", example: DAIRY, view: View::Gantt, fixed_times: None },
    StepSetup { id: "longer-period", example: SIGNS, view: View::Gantt, fixed_times: None },
    StepSetup { id: "copies", example: PRESSES, view: View::Gantt, fixed_times: None },
    StepSetup { id: "search", example: BRACKET, view: View::SearchTree, fixed_times: None },
    StepSetup { id: "ovens", example: OVENS, view: View::Gantt, fixed_times: None },
    StepSetup { id: "operator", example: TENDED, view: View::Gantt, fixed_times: None },
    StepSetup { id: "colours", example: PAINTS, view: View::Wheel, fixed_times: None },
    StepSetup { id: "hoist", example: PLATING, view: View::Gantt, fixed_times: None },
    StepSetup { id: "periods-that-fail", example: PLATING, view: View::Gantt, fixed_times: None },
];
