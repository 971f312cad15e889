//! Work lists: what each machine and person does by the clock.

mod lists;
mod printing;

use std::rc::Rc;

use rondo_files::{Format, WorkListOptions};
use rondo_model::timetable::{Extent, Timetable};
use rondo_model::{phrase, say};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::features::files::write_file;
use crate::language::wording::sentence;
use crate::state::{Action, Store};
use crate::widgets::controls::{Choice, Select, button};
use crate::widgets::field::Field;
use crate::widgets::scene::Scene;
use lists::Lists;

/// Whether the lists cover a shift.
const COVERS: &[Choice<bool>] = &[
    Choice { value: true, name: "shift", words: phrase!("one shift") },
    Choice { value: false, name: "sets", words: phrase!("a number of sets") },
];
/// Where there is no shift to go by.
const USUAL_SETS: u32 = 5;
/// A longer choice would only stall the page. The exports have every list.
const MOST_CHOICES: usize = 1_000;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub(crate) store: Store,
    /// It has a schedule.
    pub(crate) scene: Scene,
    pub(crate) options: WorkListOptions,
}

#[component]
pub(crate) fn WorkLists(Props { store, scene, options }: &Props) -> Html {
    let has_shift = scene.valid_shop.shop().shift().is_some();
    let extent = match options.extent {
        Extent::Shift if !has_shift => Extent::Sets(USUAL_SETS),
        extent => extent,
    };
    let options = WorkListOptions { extent, ..*options };
    let lists = use_memo((scene.clone(), options), |(scene, options)| {
        let timetable = Timetable::new(scene.problem(), scene.schedule()?, options.extent);
        Some(timetable.map(|timetable| Rc::new(Lists::new(scene.clone(), timetable, *options))))
    });
    let made = (*lists).clone().and_then(Result::ok);
    // The list that is shown alone, and printed alone.
    let chosen = use_state_eq(|| None::<usize>);
    let only = chosen.filter(|&list| made.as_ref().is_some_and(|made| list < made.count()));
    printing::use_printing(made.clone(), only);

    let choose = chosen.setter();
    let onchange = move |event: Event| {
        choose.set(event.target_unchecked_into::<HtmlSelectElement>().value().parse().ok());
    };
    let export = |name: &str, format: Format| {
        let store = store.clone();
        button(name, "", made.as_ref().map(|_| Callback::from(move |_| write_file(&store, format))))
    };
    let print = made.as_ref().map(|_| Callback::from(|_| _ = gloo::utils::window().print()));
    html! {
        <div class="work-lists">
            <div class="choices">
                {option_fields(store, scene, options, made.as_ref().map(|made| made.timetable.sets))}
                <p>
                    <label for="list-who">{say!("Who")}</label>
                    <select id="list-who" {onchange}>
                        <option value="" selected={only.is_none()}>{say!("everyone")}</option>
                        for (index, name) in made.iter().flat_map(|made| made.names()).take(MOST_CHOICES).enumerate() {
                            <option value={index.to_string()} selected={only == Some(index)}>{name}</option>
                        }
                    </select>
                </p>
                <div class="buttons" role="group" aria-label={say!("Work lists")}>
                    {button(say!("Print"), "", print)}
                    {export("CSV", Format::WorkListsCsv(options))}
                    {export("xlsx", Format::WorkListsXlsx(options))}
                </div>
            </div>
            {match &*lists {
                Some(Ok(lists)) => lists.on_screen(only),
                Some(Err(error)) => html! { <p class="summary" role="alert">{sentence(error)}</p> },
                None => Html::default(),
            }}
        </div>
    }
}

/// `sets` is how many the lists have now.
fn option_fields(
    store: &Store,
    scene: &Scene,
    options: WorkListOptions,
    sets: Option<u32>,
) -> Html {
    let on_submit = |read: fn(&mut WorkListOptions, &str) -> Result<(), String>| {
        let store = store.clone();
        Callback::from(move |text: String| {
            let mut options = options;
            read(&mut options, &text)?;
            store.send(Action::SetWorkListOptions(options));
            Ok(())
        })
    };
    let set_start = on_submit(|options, text| {
        options.start = text.parse()?;
        Ok(())
    });
    let set_sets = on_submit(|options, text| {
        let sets = text.trim().parse().ok().filter(|&sets| sets > 0);
        options.extent = Extent::Sets(sets.ok_or(say!("the sets are a whole number, at least 1"))?);
        Ok(())
    });
    let set_cover = store.on(move |is_shift| {
        let extent =
            if is_shift { Extent::Shift } else { Extent::Sets(sets.unwrap_or(USUAL_SETS)) };
        Action::SetWorkListOptions(WorkListOptions { extent, ..options })
    });
    let has_clock = scene.valid_shop.shop().shift().is_some();
    let repeats = scene.schedule().is_some_and(|schedule| schedule.period().is_some());
    html! {
        <div class="contents">
            if has_clock {
                <p><label for="list-start">{say!("Start at")}</label><Field id="list-start" value={options.start.to_string()} submit={set_start} /></p>
            }
            if has_clock && repeats {
                <p><label for="list-cover">{say!("For")}</label>{Select::new("list-cover", COVERS, options.extent == Extent::Shift).on_change(set_cover)}</p>
            }
            if let (Extent::Sets(sets), true) = (options.extent, repeats) {
                <p><label for="list-sets">{say!("Sets")}</label><Field id="list-sets" is_numeric=true value={sets.to_string()} submit={set_sets} /></p>
            }
        </div>
    }
}
