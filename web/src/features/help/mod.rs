//! Help: where each question is answered, the words, the manual, and the paper.

mod manual;

use rondo_model::language::translated;
use rondo_model::{phrase, say};
use yew::prelude::*;

use crate::language::terms::TERMS;
use crate::state::Store;
use crate::widgets::controls::tabs;
use manual::Manual;

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Start,
    Words,
    Manual,
    About,
}

/// Each question, and where the page answers it.
const QUESTIONS: [(&str, &str); 7] = [
    (
        phrase!("How do I enter my shop?"),
        phrase!(
            "Click the shop's name, then New shop. Double-click the canvas for each step, and drag from its round handle to the next. Or Open a routing sheet from a spreadsheet."
        ),
    ),
    (
        phrase!("How do I add people, waits or changeovers?"),
        phrase!(
            "Click a box or an arrow, and its rules appear beside the graph. Copies and changeovers are under Machines."
        ),
    ),
    (
        phrase!("How many can I make?"),
        phrase!(
            "Read the sentence under the graph. It follows every change. Under Goal, set the length of your shift and your demand."
        ),
    ),
    (
        phrase!("Why not more?"),
        phrase!("The sentence names what sets the pace, and Why? beside it explains."),
    ),
    (
        phrase!("What should I change?"),
        phrase!(
            "Improve tries one more machine, a shorter step and other changes, and lists those that help. Pin a result to compare later ones with it."
        ),
    ),
    (
        phrase!("Who does what, and when?"),
        phrase!(
            "Work lists gives each machine and person their shift by the clock, to print or export."
        ),
    ),
    (
        phrase!("Where is my work kept?"),
        phrase!(
            "In this browser, as you go; nothing leaves your computer. Click the shop's name to back up all shops. Export saves a file, and Share copies a link that holds the whole shop."
        ),
    ),
];

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
}

#[component]
pub(crate) fn Help(Props { store }: &Props) -> Html {
    let topic = use_state_eq(|| Topic::Start);
    let topics = [
        (Topic::Start, say!("Start here")),
        (Topic::Words, say!("Words")),
        (Topic::Manual, say!("Manual")),
        (Topic::About, say!("About")),
    ];
    let choose = topic.setter();
    html! {
        <div class="help">
            {tabs(&topics, *topic, Callback::from(move |topic| choose.set(topic)))}
            {match *topic {
                Topic::Start => definitions(&QUESTIONS),
                Topic::Words => definitions(&TERMS),
                Topic::Manual => html! { <Manual store={store.clone()} /> },
                Topic::About => about(),
            }}
        </div>
    }
}

fn definitions(entries: &[(&'static str, &'static str)]) -> Html {
    html! {
        <dl class="definitions">
            for (term, meaning) in entries {
                <dt>{translated(term)}</dt><dd>{translated(meaning)}</dd>
            }
        </dl>
    }
}

fn about() -> Html {
    html! {
        <div class="prose">
            <p>{say!("Rondo schedules work that repeats. A shop makes the same set of operations again and again, and Rondo finds the schedule with the shortest period, the least work in progress and the cheapest stocks. A separate checker goes over every schedule before you see it.")}</p>
            <p>{say!("It starts from a paper that L. Németi wrote in French in 1972. He saw that a machine need not finish one set before it starts on the next, so that sets can follow each other as fast as the busiest machine allows. The order of the work then decides how long a set stays in the shop, and a stock can cut that time, at a price. Where the page says “the paper”, this is the one.")}</p>
            <p>{say!("Rondo does all that the paper does, and adds what real cells have: machines that take turns, people, changeovers, and parts that cannot wait. The lesson has a chapter on the paper's ideas, and one on real cells.")}</p>
            <p class="quiet">{say!("Version {version}. It runs in your browser, and after one visit with no network.", version = env!("CARGO_PKG_VERSION"))}</p>
        </div>
    }
}
