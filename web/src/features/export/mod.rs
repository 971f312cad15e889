//! The Export dialog: pictures, tables, the shop, and its model for other solvers.

mod charts;
mod picture;
mod report;

use gloo::timers::callback::Timeout;
use rondo_chart::standalone::Fit;
use rondo_files::Format;
use rondo_model::say;
use yew::prelude::*;

pub(crate) use report::use_printing;

use crate::features::files::{save_file, show_export_failure, template_button, write_file};
use crate::platform::browser::download;
use crate::state::Store;
use crate::widgets::controls::button;
use charts::Chart;

#[derive(Clone, Copy)]
enum Export {
    Svg(Chart),
    Png(Chart),
    Print,
    /// A file that the file worker writes.
    Written(Format),
}

/// A line of the dialog.
struct Group {
    name: &'static str,
    meaning: &'static str,
    is_possible: bool,
    /// Each with the name on its button.
    exports: Vec<(&'static str, Export)>,
}

fn export(store: &Store, export: Export) {
    let title = store.read().open_shop.title().to_owned();
    match export {
        Export::Svg(chart) => {
            if let Some(svg) = chart.svg(&store.read()) {
                download(&title, &chart.file_ending("svg"), picture::as_blob(&svg));
            }
        }
        Export::Png(chart) => {
            let Some(svg) = chart.svg(&store.read()) else { return };
            let store = store.clone();
            yew::platform::spawn_local(async move {
                match picture::png(&svg).await {
                    Some(png) => download(&title, &chart.file_ending("png"), png),
                    None => show_export_failure(
                        &store,
                        say!("the browser could not make so large a picture; take the SVG"),
                    ),
                }
            });
        }
        Export::Print => {
            // The dialog must have closed first.
            Timeout::new(0, || _ = gloo::utils::window().print()).forget();
        }
        Export::Written(format) => write_file(store, format),
    }
}

pub(crate) fn exports(store: &Store) -> Html {
    use Export::{Png, Print, Svg, Written};
    let state = store.read();
    let has_shop = state.open_shop.problem().is_some();
    let has_schedule = state.exportable().is_some();
    let gantt = Chart::Gantt(Fit::Names);
    let groups = [
        Group {
            name: say!("Report"),
            meaning: say!("The figures and both charts on one page"),
            is_possible: has_schedule,
            exports: vec![(say!("Print"), Print)],
        },
        Group {
            name: say!("Gantt chart"),
            meaning: say!("With its title, figures and key"),
            is_possible: has_schedule,
            exports: vec![("SVG", Svg(gantt)), ("PNG", Png(gantt))],
        },
        Group {
            name: say!("Graph"),
            meaning: say!("The operations and their precedences"),
            is_possible: has_shop,
            exports: vec![("SVG", Svg(Chart::Graph)), ("PNG", Png(Chart::Graph))],
        },
        Group {
            name: say!("Schedule"),
            meaning: say!("What each machine does in one period, in order"),
            is_possible: has_schedule,
            exports: vec![
                ("CSV", Written(Format::ScheduleCsv)),
                ("xlsx", Written(Format::ScheduleXlsx)),
            ],
        },
        Group {
            name: say!("Shop"),
            meaning: say!("As a table, to edit elsewhere and open again"),
            is_possible: has_shop,
            exports: vec![("CSV", Written(Format::ShopCsv)), ("xlsx", Written(Format::ShopXlsx))],
        },
        Group {
            name: say!("Model"),
            meaning: say!("For another solver, at this schedule's period"),
            is_possible: has_schedule,
            exports: vec![("LP", Written(Format::Lp)), ("MiniZinc", Written(Format::MiniZinc))],
        },
    ];
    let saver = store.clone();
    html! { <ul class="exports">
    <li>
        <p><strong>{say!("Rondo file")}</strong><span>{say!("The shop, its drawing, its settings and its schedule, to keep or to send")}</span></p>
        <button class="primary closes" onclick={move |_| save_file(&saver)}>{say!("Save file")}</button>
    </li>
    {for groups.iter().map(|group| line(store, group))}
    <li>
        <p><strong>{say!("Your own routing")}</strong><span>{say!("A workbook with an example, to fill in and open here")}</span></p>
        {template_button(store, "closes")}
    </li></ul> }
}

fn line(store: &Store, group: &Group) -> Html {
    let choice = |&(name, wanted): &(&str, Export)| {
        if !group.is_possible {
            return button(name, "", None);
        }
        let store = store.clone();
        button(name, "closes", Some(Callback::from(move |_| export(&store, wanted))))
    };
    html! {
        <li>
            <p><strong>{group.name}</strong><span>{group.meaning}</span></p>
            <div class="buttons" role="group" aria-label={group.name}>{for group.exports.iter().map(choice)}</div>
        </li>
    }
}
