//! The key of the Gantt chart. It lists only what the chart shows.

use rondo_chart::gantt::{Frame, Mark};
use rondo_model::say;
use yew::prelude::*;

use crate::widgets::controls::legend_entry;
use crate::widgets::gantt_drawing::Layers;
use crate::widgets::scene::Scene;
use crate::widgets::svg;

pub(super) fn legend(scene: &Scene, frame: Option<&Frame>, layers: Layers) -> Vec<Html> {
    let mut entries = Vec::new();
    let (Some(charted), Some(frame)) = (&scene.charted, frame) else { return entries };
    for (mark, words) in charted.gantt.key() {
        let swatch = match mark {
            Mark::Critical if !layers.critical => continue,
            Mark::Route if !layers.arrows => continue,
            Mark::ThisSet => "this-set",
            Mark::OtherSets => "other-sets",
            Mark::Setup => "setup",
            Mark::Need => "need",
            Mark::Blocked => "blocked",
            Mark::Changeover => "changeover",
            Mark::Route => "route",
            Mark::Wait => "wait",
            Mark::LongestWait => "longest-wait",
            Mark::Buffer => {
                entries.push(html! {
                    <li>
                        <svg width="12" height="12" aria-hidden="true"><path class="stock" d="M6,11l5,-10h-10Z" /></svg>
                        {words}
                    </li>
                });
                continue;
            }
            Mark::Critical => "critical",
            Mark::Bottleneck => "bottleneck",
        };
        entries.push(legend_entry(swatch, words));
    }
    match scene.colours.legend() {
        Some(jobs) => {
            for (index, job) in jobs.iter().enumerate() {
                entries.push(legend_entry(svg::colour(index), job));
            }
        }
        None => {
            let words = say!("Colours repeat.");
            entries.push(html! { <li>{words}</li> });
        }
    }
    for &omission in &frame.omissions {
        entries.push(html! { <li class="omission">{omission}</li> });
    }
    entries
}
